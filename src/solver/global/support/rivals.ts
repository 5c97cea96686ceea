import { type Argument, variableArguments } from "../../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../../store.ts";
import { indices, swap } from "./arrays.ts";

/** Variables that compete for values, each of which `capacity` of them may take. */
export class Rivals {
  /** Indices of the variables. Those still competing come first, and may be put in any order. */
  readonly order: Int32Array;
  readonly #countCell: number;
  readonly #tally: Int32Array;

  constructor(store: Store, readonly variables: readonly IntVar[], readonly capacity: number) {
    this.order = indices(variables.length);
    this.#countCell = store.newCell(variables.length);
    this.#tally = new Int32Array(variables.length);
  }

  /** How many are still competing. */
  count(store: Store): number {
    return store.get(this.#countCell);
  }

  at(place: number): IntVar {
    return this.variables[this.order[place]];
  }

  /** Takes a variable out of the competition. The last one gets its place. */
  retire(store: Store, place: number): void {
    const last = this.count(store) - 1;
    swap(this.order, place, last);
    store.set(this.#countCell, last);
  }

  /**
   * A Hall set is a set of values that is used up by the variables that lie within it. This is the
   * most values that one can have, judging by the sizes of domains, if it leaves a variable out or
   * is overfull. It is mostly 0 or small, so wide domains need never be looked at.
   */
  hallSetLimit(store: Store): number {
    const count = this.count(store);
    const tally = this.#tally;
    const most = Math.floor((count - 1) / this.capacity);
    for (let size = 1; size <= most; size++) tally[size] = 0;
    for (let place = 0; place < count; place++) {
      const size = store.size(this.at(place));
      if (size <= most) tally[size]++;
    }
    let limit = 0;
    for (let size = 1, within = 0; size <= most; size++) {
      within += tally[size];
      if (within >= size * this.capacity) limit = size;
    }
    return limit;
  }

  /** Those still competing, in their first order. */
  describe(store: Store): Argument[] {
    const competing = this.order.slice(0, this.count(store)).sort();
    return variableArguments(Array.from(competing, (index) => this.variables[index]));
  }
}

/**
 * For rivals with capacity 1: takes the value of each fixed one from the others, and retires it.
 * Being cheap, it runs ahead of the propagator that it helps.
 */
export class ForwardChecking implements Propagator {
  readonly cost = Cost.Constant;

  constructor(readonly rivals: Rivals) {}

  subscribe(store: Store): void {
    for (const x of this.rivals.variables) store.watch(x, Wake.Fixed);
  }

  propagate(store: Store): Outcome {
    const { rivals } = this;
    let count = rivals.count(store);
    for (let place = count - 1; place >= 0; place--) {
      if (!store.isFixed(rivals.at(place))) continue;
      const value = store.min(rivals.at(place));
      rivals.retire(store, place);
      place = --count;
      store.spend(count >> 2);
      for (let other = 0; other < count; other++) {
        if (!store.remove(rivals.at(other), value)) return Outcome.Failed;
      }
    }
    return count > 1 ? Outcome.Fixpoint : Outcome.Entailed;
  }

  describe(): undefined {
    return undefined;
  }
}

/** Whether more than `capacity` of the variables are one and the same. */
export function repeatsBeyond(
  store: Store,
  variables: readonly IntVar[],
  capacity: number,
): boolean {
  const roots = Int32Array.from(variables, (x) => store.root(x)).sort();
  return roots.some((root, i) => root === roots[i + capacity]);
}
