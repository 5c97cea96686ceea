import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";

/**
 * Posts that at most `limit` of the variables equal `value`. Once that many do, the value is
 * removed from the rest. Described as `atmost(Limit, Variables, Value)`.
 */
export function postAtMost(
  store: Store,
  limit: number,
  variables: readonly IntVar[],
  value: number,
): boolean {
  return limit >= variables.length || limit >= 0 && store.post(new AtMost(limit, variables, value));
}

class AtMost implements Propagator {
  readonly cost = Cost.Linear;
  /** Those that may yet take the value come first. */
  readonly #variables: IntVar[];
  /** Cells: how many those are, and how many of them may still take it. */
  #openCell = 0;
  #allowanceCell = 0;

  constructor(readonly limit: number, variables: readonly IntVar[], readonly value: number) {
    this.#variables = variables.slice();
  }

  subscribe(store: Store): void {
    this.#openCell = store.newCell(this.#variables.length);
    this.#allowanceCell = store.newCell(this.limit);
    for (const x of this.#variables) store.watch(x, Wake.Fixed);
  }

  propagate(store: Store): Outcome {
    const variables = this.#variables;
    let open = store.get(this.#openCell);
    let allowance = store.get(this.#allowanceCell);
    store.spend(open >> 3);
    for (let i = open - 1; i >= 0; i--) {
      const x = variables[i];
      if (store.contains(x, this.value)) {
        if (!store.isFixed(x)) continue;
        allowance--;
      }
      variables[i] = variables[--open];
      variables[open] = x;
    }
    if (allowance < 0) return Outcome.Failed;
    if (open <= allowance) return Outcome.Entailed;
    if (allowance > 0) {
      store.set(this.#openCell, open);
      store.set(this.#allowanceCell, allowance);
      return Outcome.Fixpoint;
    }
    for (let i = 0; i < open; i++) {
      if (!store.remove(variables[i], this.value)) return Outcome.Failed;
    }
    return Outcome.Entailed;
  }

  describe(store: Store): Description {
    const open = this.#variables.slice(0, store.get(this.#openCell)).sort((x, y) => x - y);
    return call("atmost", store.get(this.#allowanceCell), variableArguments(open), this.value);
  }
}
