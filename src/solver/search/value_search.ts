import { BUDGET, type IntVar, Status, type Store } from "../store.ts";
import { Step } from "./search.ts";

/**
 * A `Search` over one variable, which must not be fixed. A labeling written in Prolog starts one at
 * every node, so it keeps no stack, and it knows when it has taken its last value.
 */
export class ValueSearch {
  readonly #store: Store;
  readonly #variable: IntVar;
  readonly #mark: number;
  readonly #last: number;
  /** The value of the present branch. */
  #value: number;
  #paused = false;

  /** The store must be settled. */
  constructor(store: Store, variable: IntVar) {
    this.#store = store;
    this.#variable = variable;
    this.#mark = store.checkpoint();
    this.#last = store.max(variable);
    this.#value = store.min(variable) - 1;
  }

  get hasChoices(): boolean {
    return this.#value < this.#last;
  }

  next(): Step {
    const store = this.#store;
    for (let budget = BUDGET; budget > 0; budget -= 1 + store.spent) {
      if (!this.#paused && !this.hasChoices) return Step.Exhausted;
      const status = this.#paused ? store.propagate() : this.#branch();
      this.#paused = status === Status.Paused;
      if (status === Status.Consistent) return Step.Solved;
    }
    return Step.Paused;
  }

  #branch(): Status {
    const status = this.#store.tryValues(this.#mark, this.#variable, this.#value);
    this.#value = this.#store.valueTried;
    return status;
  }
}
