import { BUDGET, type IntVar, Status, type Store } from "../store.ts";
import { ascending, type Fork } from "./branching.ts";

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
interface Choice extends Fork {
  /** The state in which the choice was made. */
  mark: number;
  /** The place of its variable in the list. */
  first: number;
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
      if (this.#leaving) {
        if (this.#depth === 0) return Step.Exhausted;
        const choice = this.#choices[this.#depth - 1];
        store.restore(choice.mark);
        if (!this.#branch(choice)) continue;
      }
      const status = store.propagate();
      this.#leaving = status !== Status.Paused;
      if (status === Status.Failed) store.backtracks++;
      if (status !== Status.Consistent) continue;
      const first = this.#firstUnfixed();
      if (first === this.#variables.length) return Step.Solved;
      if (store.hasEvents) return Step.Stopped;
      this.#leaving = !this.#branch(this.#open(first));
    }
    return Step.Paused;
  }

  /** Enters the next branch of the deepest choice. Returns false if there is none, or it fails. */
  #branch(choice: Choice): boolean {
    const store = this.#store;
    if (!ascending.advance(store, choice)) {
      this.#depth--;
      return false;
    }
    choice.tried++;
    store.nodes++;
    if (ascending.commit(store, choice)) return true;
    store.backtracks++;
    return false;
  }

  #firstUnfixed(): number {
    const variables = this.#variables;
    let first = this.#depth === 0 ? 0 : this.#choices[this.#depth - 1].first;
    while (first < variables.length && this.#store.isFixed(variables[first])) first++;
    return first;
  }

  #open(first: number): Choice {
    const store = this.#store;
    const depth = this.#depth++;
    if (depth === this.#choices.length) {
      this.#choices.push({ variable: 0, tried: 0, value: 0, mark: 0, first });
    }
    const choice = this.#choices[depth];
    choice.variable = this.#variables[first];
    choice.tried = 0;
    choice.first = first;
    choice.mark = store.checkpoint();
    return choice;
  }
}
