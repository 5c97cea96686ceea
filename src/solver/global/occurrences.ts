import { call, type Description, variableArguments } from "../description.ts";
import {
  concluded,
  Cost,
  type IntVar,
  Outcome,
  type Propagator,
  type Store,
  Wake,
} from "../store.ts";
import { swap } from "./support/arrays.ts";

/**
 * Posts that exactly `count` of the variables equal `value`, with domain consistency. Described as
 * `occurrences(Value, Variables, Count)`.
 */
export function postOccurrences(
  store: Store,
  value: number,
  variables: readonly IntVar[],
  count: IntVar,
): boolean {
  return store.post(new Occurrences(value, variables, count, true));
}

/** The same for at least `count`. Described as `atleast(Count, Variables, Value)`. */
export function postAtLeast(
  store: Store,
  count: number,
  variables: readonly IntVar[],
  value: number,
): boolean {
  return count <= 0 || count <= variables.length &&
      store.post(new Occurrences(value, variables, store.constant(count), false));
}

class Occurrences implements Propagator {
  readonly cost = Cost.Linear;
  /** Those that may or may not take the value come first. */
  readonly #undecided: Int32Array;
  /** Cells: how many those are, and how many have taken it. */
  #openCell = 0;
  #takenCell = 0;

  constructor(
    readonly value: number,
    readonly variables: readonly IntVar[],
    readonly count: IntVar,
    readonly exact: boolean,
  ) {
    this.#undecided = Int32Array.from(variables);
  }

  subscribe(store: Store): void {
    this.#openCell = store.newCell(this.variables.length);
    this.#takenCell = store.newCell(0);
    store.watch(this.count, Wake.Bounds);
    for (const x of this.variables) if (store.contains(x, this.value)) store.watch(x, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const { count } = this;
    this.#tally(store);
    const taken = store.get(this.#takenCell);
    const possible = taken + store.get(this.#openCell);
    if (store.min(count) > possible) return Outcome.Failed;
    if (this.exact && (store.min(count) < taken || store.max(count) > possible)) {
      // The count may be one of the variables, as in a magic series.
      return store.setBounds(count, taken, possible) ? Outcome.Unfinished : Outcome.Failed;
    }
    if (store.max(count) <= taken) return concluded(!this.exact || this.#decideAll(store, false));
    return store.min(count) === possible
      ? concluded(this.#decideAll(store, true))
      : Outcome.Fixpoint;
  }

  describe(store: Store): Description {
    const { value, count } = this;
    const candidates = variableArguments(this.variables.filter((x) => store.contains(x, value)));
    return this.exact
      ? call("occurrences", value, candidates, { variable: count })
      : call("atleast", store.min(count), candidates, value);
  }

  #tally(store: Store): void {
    const undecided = this.#undecided;
    const before = store.get(this.#openCell);
    let open = before;
    let taken = store.get(this.#takenCell);
    store.spend(open >> 3);
    for (let i = open - 1; i >= 0; i--) {
      if (store.contains(undecided[i], this.value)) {
        if (!store.isFixed(undecided[i])) continue;
        taken++;
      }
      swap(undecided, i, --open);
    }
    if (open === before) return;
    store.set(this.#openCell, open);
    store.set(this.#takenCell, taken);
  }

  #decideAll(store: Store, take: boolean): boolean {
    for (let i = store.get(this.#openCell) - 1; i >= 0; i--) {
      const x = this.#undecided[i];
      if (!(take ? store.fix(x, this.value) : store.remove(x, this.value))) return false;
    }
    return true;
  }
}
