import { reduceToEqual } from "../alias.ts";
import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, NONE, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import { high, low, setHigh, setLow, type Sign } from "./support/variables.ts";

/**
 * Posts that `result` is the greatest of the variables, or the least if `sign` is -1, with bounds
 * consistency. It unifies `result` with the last variable in the running. Described as
 * `maxlist(Variables, Result)` or `minlist(Variables, Result)`.
 */
export function postListExtremum(
  store: Store,
  sign: Sign,
  variables: readonly IntVar[],
  result: IntVar,
): boolean {
  return variables.length > 0 && store.post(new ListExtremum(sign, variables, result));
}

class ListExtremum implements Propagator {
  readonly cost = Cost.Linear;

  constructor(
    readonly sign: Sign,
    readonly variables: readonly IntVar[],
    readonly result: IntVar,
  ) {}

  subscribe(store: Store): void {
    for (const x of [...this.variables, this.result]) store.watch(x, Wake.Bounds);
  }

  propagate(store: Store): Outcome {
    const { sign, variables, result } = this;
    const floor = low(store, sign, result);
    const ceiling = high(store, sign, result);
    let greatestLow = low(store, sign, variables[0]);
    let greatestHigh = greatestLow;
    let contender = NONE;
    let contested = false;
    store.spend(variables.length >> 2);
    for (const x of variables) {
      if (!setHigh(store, sign, x, ceiling)) return Outcome.Failed;
      greatestLow = Math.max(greatestLow, low(store, sign, x));
      greatestHigh = Math.max(greatestHigh, high(store, sign, x));
      if (high(store, sign, x) < floor) continue;
      contested ||= contender !== NONE && contender !== x;
      contender = x;
    }
    if (contender === NONE) return Outcome.Failed;
    if (!contested) return reduceToEqual(store, contender, result);
    if (greatestLow === ceiling && floor === ceiling) return Outcome.Entailed;
    if (greatestLow <= floor && greatestHigh === ceiling) return Outcome.Fixpoint;
    return setLow(store, sign, result, greatestLow) && setHigh(store, sign, result, greatestHigh)
      ? Outcome.Unfinished
      : Outcome.Failed;
  }

  describe(store: Store): Description {
    const { sign, result } = this;
    const running = this.variables.filter((x) => high(store, sign, x) >= low(store, sign, result));
    return call(sign > 0 ? "maxlist" : "minlist", variableArguments(running), { variable: result });
  }
}
