import type { IntVar, Store } from "../store.ts";

/** A choice on one variable. */
export interface Fork {
  variable: IntVar;
  /** How many branches have been tried. */
  tried: number;
  /** For the order's own use: typically the value of the latest branch. */
  value: number;
}

/** How to branch on a variable. If a branch leaves it unfixed, it is branched on again. */
export interface Branching {
  /** Moves to the next branch, if there is one. The store is as it was when the fork was made. */
  advance(store: Store, fork: Fork): boolean;
  /** Narrows the store to that branch. Returns false on failure. */
  commit(store: Store, fork: Fork): boolean;
}

/** Each value in ascending order. A value that has been tried is not removed for the later ones. */
export const ascending: Branching = {
  advance(store, fork) {
    const x = fork.variable;
    if (fork.tried === 0) fork.value = store.min(x);
    else if (fork.value < store.max(x)) fork.value = store.next(x, fork.value);
    else return false;
    return true;
  },
  commit: (store, fork) => store.fix(fork.variable, fork.value),
};
