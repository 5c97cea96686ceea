import { call, type Description, variableArguments } from "../description.ts";
import { Domain } from "../domain.ts";
import { Cost, type IntVar, type Store, Wake } from "../store.ts";
import { indices, sortBy } from "./support/arrays.ts";
import { Repeating } from "./support/repeating.ts";

/**
 * Posts that the variables take `count` different values. Domain consistency is NP-hard, so it
 * bounds `count`, and prunes the variables when `count` leaves no room for a new value or none for
 * a repeat. Described as `nvalue(Count, Variables)`.
 */
export function postDistinctCount(
  store: Store,
  count: IntVar,
  variables: readonly IntVar[],
): boolean {
  return store.post(new DistinctCount(count, variables));
}

class DistinctCount extends Repeating {
  readonly cost = Cost.High;
  /** Indices of the variables, by ascending upper bound. */
  readonly #order: Int32Array;
  readonly #maxes: Float64Array;
  /** The values of the fixed variables, ascending and without repeats. */
  readonly #used: Int32Array;
  #usedCount = 0;

  constructor(readonly count: IntVar, readonly variables: readonly IntVar[]) {
    super([count, ...variables], Wake.Any);
    this.#order = indices(variables.length);
    this.#maxes = new Float64Array(variables.length);
    this.#used = new Int32Array(variables.length);
  }

  protected prune(store: Store): boolean {
    const { count, variables } = this;
    const disjoint = this.#survey(store);
    const used = this.#usedCount;
    let mayBeNew = 0;
    let mustBeNew = 0;
    let min = Infinity;
    let max = -Infinity;
    for (const x of variables) {
      min = Math.min(min, store.min(x));
      max = Math.max(max, store.max(x));
      if (store.isFixed(x)) continue;
      const shared = this.#countUsed(store, x);
      if (shared < store.size(x)) mayBeNew++;
      if (shared === 0) mustBeNew = 1;
    }
    const most = Math.min(used + mayBeNew, Math.max(0, max - min + 1));
    if (!store.setBounds(count, Math.max(disjoint, used + mustBeNew), most)) return false;
    if (mayBeNew === 0) return true;
    if (store.max(count) === used) return this.#forbidNewValues(store);
    return store.min(count) < used + mayBeNew || this.#forbidRepeats(store);
  }

  describe(): Description {
    return call("nvalue", { variable: this.count }, variableArguments(this.variables));
  }

  /** Collects the used values, and returns the most variables whose bounds do not overlap. */
  #survey(store: Store): number {
    const { variables } = this;
    for (let i = 0; i < variables.length; i++) this.#maxes[i] = store.max(variables[i]);
    sortBy(this.#order, this.#maxes, variables.length);
    let disjoint = 0;
    let reach = -Infinity;
    let used = 0;
    for (const i of this.#order) {
      const min = store.min(variables[i]);
      if (min > reach) {
        disjoint++;
        reach = this.#maxes[i];
      }
      if (min !== this.#maxes[i]) continue;
      if (used === 0 || this.#used[used - 1] < min) this.#used[used++] = min;
    }
    this.#usedCount = used;
    return disjoint;
  }

  #countUsed(store: Store, x: IntVar): number {
    let shared = 0;
    for (let k = 0; k < this.#usedCount; k++) if (store.contains(x, this.#used[k])) shared++;
    store.spend(this.#usedCount >> 3);
    return shared;
  }

  /** This happens once in a branch of the search, so it may allocate. */
  #forbidNewValues(store: Store): boolean {
    const used = Domain.of(Array.from(this.#used.subarray(0, this.#usedCount)));
    return this.variables.every((x) => store.restrict(x, used));
  }

  /** Every variable that can take a new value must. */
  #forbidRepeats(store: Store): boolean {
    for (const x of this.variables) {
      if (this.#countUsed(store, x) === store.size(x)) continue;
      for (let k = 0; k < this.#usedCount; k++) if (!store.remove(x, this.#used[k])) return false;
    }
    return true;
  }
}
