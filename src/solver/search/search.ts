import { BUDGET, type IntVar, Status, type Store } from "../store.ts";

/** Why `Search.next` returned. */
export enum Step {
  /** Every variable is fixed. Observed events may be waiting too. `next` looks for another. */
  Solved,
  /** There is nothing more. The store must be restored by the caller. */
  Exhausted,
  /** The budget is spent. Leave the store alone and call `next` to go on. */
  Paused,
  /**
   * Observed events are waiting at a consistent node. Handle them and explore below the node with
   * a new search. `next` on this one gives the node up and backtracks.
   */
  Stopped,
}

/** A node of the search tree. The search reuses these, one for each depth. */
interface Choice {
  /** The state in which the choice was made. */
  mark: number;
  /** The place of its variable in the list. */
  first: number;
  /** The value of the present branch, and of the last. */
  value: number;
  last: number;
}

/**
 * Labels variables from the left, each from its least value up. It starts from the store as it is,
 * and can be left and resumed. `GuidedSearch` has the other orders.
 */
export class Search {
  readonly #store: Store;
  readonly #variables: readonly IntVar[];
  readonly #choices: Choice[] = [];
  #depth = 0;
  /** Whether the present node is done with, as opposed to waiting for propagation. */
  #leaving = false;

  constructor(store: Store, variables: readonly IntVar[]) {
    this.#store = store;
    this.#variables = variables;
  }

  /** Whether any choice is open. If not, `next` after a solution would only say `Exhausted`. */
  get hasChoices(): boolean {
    return this.#depth > 0;
  }

  next(): Step {
    const store = this.#store;
    for (let budget = BUDGET; budget > 0; budget -= 1 + store.spent) {
      const status = this.#leaving ? this.#branch() : store.propagate();
      if (status === undefined) return Step.Exhausted;
      this.#leaving = status !== Status.Paused;
      if (status !== Status.Consistent) continue;
      const first = this.#firstUnfixed();
      if (first === this.#variables.length) return Step.Solved;
      if (store.hasEvents) return Step.Stopped;
      this.#open(first);
    }
    return Step.Paused;
  }

  /** Goes on with the deepest choice that has a value left, if there is one. */
  #branch(): Status | undefined {
    for (; this.#depth > 0; this.#depth--) {
      const choice = this.#choices[this.#depth - 1];
      if (choice.value === choice.last) continue;
      const status = this.#store.tryValues(
        choice.mark,
        this.#variables[choice.first],
        choice.value,
      );
      choice.value = this.#store.valueTried;
      return status;
    }
    return undefined;
  }

  #firstUnfixed(): number {
    const variables = this.#variables;
    let first = this.#depth === 0 ? 0 : this.#choices[this.#depth - 1].first;
    while (first < variables.length && this.#store.isFixed(variables[first])) first++;
    return first;
  }

  #open(first: number): void {
    const store = this.#store;
    const x = this.#variables[first];
    const choice = this.#choices[this.#depth++] ??= { mark: 0, first, value: 0, last: 0 };
    choice.mark = store.checkpoint();
    choice.first = first;
    choice.value = store.min(x) - 1;
    choice.last = store.max(x);
  }
}
