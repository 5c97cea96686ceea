import type { IntVar, Store } from "../store.ts";

/** Picks the variable to branch on. Those before `first` are fixed, and the one at `first` is not. */
export type Selection = (store: Store, variables: readonly IntVar[], first: number) => IntVar;

/** A node of the search tree. The search reuses these, one for each depth. */
export interface Choice {
  readonly depth: number;
  readonly parent: Choice | undefined;
  variable: IntVar;
  /** How many branches have been tried. */
  tried: number;
  /** For the branching's own use: typically the value of the latest branch. */
  value: number;
  /** The state in which the choice was made. */
  mark: number;
  /** Where the first variable that is not fixed was. */
  first: number;
}

/** How to branch on a variable. If a branch leaves it unfixed, it is branched on again. */
export interface Branching {
  /** Moves to the next branch, if there is one. The store is as it was when the choice was made. */
  advance(store: Store, choice: Choice): boolean;
  /** Narrows the store to that branch. Returns false on failure. */
  commit(store: Store, choice: Choice): boolean;
}

export const inputOrder: Selection = (_store, variables, first) => variables[first];

/** The smallest domain, and the first of those. */
export const firstFail: Selection = (store, variables, first) => {
  let best = variables[first];
  let bestSize = store.size(best);
  for (let i = first + 1; i < variables.length && bestSize > 2; i++) {
    const size = store.size(variables[i]);
    if (size > 1 && size < bestSize) {
      best = variables[i];
      bestSize = size;
    }
  }
  return best;
};

/** Each value in ascending order. A value that has been tried is not removed for the later ones. */
export const ascending: Branching = {
  advance(store, choice) {
    const x = choice.variable;
    if (choice.tried === 0) choice.value = store.min(x);
    else if (choice.value < store.max(x)) choice.value = store.next(x, choice.value);
    else return false;
    return true;
  },
  commit: (store, choice) => store.fix(choice.variable, choice.value),
};
