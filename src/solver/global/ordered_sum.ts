import { equate } from "../alias.ts";
import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, NONE, type Store } from "../store.ts";
import { Repeating } from "./support/repeating.ts";
import { enforceAscending, high, low, setHigh, setLow, type Sign } from "./support/variables.ts";

/**
 * Posts that the variables ascend and add up to `sum`, with bounds consistency. Described as
 * `ordered_sum(Variables, Sum)`.
 */
export function postOrderedSum(store: Store, variables: readonly IntVar[], sum: IntVar): boolean {
  return store.post(new OrderedSum(variables, sum));
}

class OrderedSum extends Repeating {
  readonly cost = Cost.Linear;
  readonly #reversed: readonly IntVar[];
  readonly #lows: Float64Array;

  constructor(readonly variables: readonly IntVar[], readonly sum: IntVar) {
    super([...variables, sum]);
    this.#reversed = variables.toReversed();
    this.#lows = new Float64Array(variables.length);
  }

  protected prune(store: Store): boolean {
    return enforceAscending(store, this.variables) && this.#cap(store, 1, this.variables) &&
      enforceAscending(store, this.variables) && this.#cap(store, -1, this.#reversed) &&
      this.#equateLastWithSum(store);
  }

  describe(): Description {
    return call("ordered_sum", variableArguments(this.variables), { variable: this.sum });
  }

  /** As a linear equation does, when it comes down to two variables being equal. */
  #equateLastWithSum(store: Store): boolean {
    let open = NONE;
    let rest = 0;
    for (const x of this.variables) {
      if (store.isFixed(x)) rest += store.min(x);
      else if (open === NONE) open = x;
      else return true;
    }
    return open === NONE || rest !== 0 || equate(store, open, this.sum);
  }

  /** Raising a variable raises a block of those after it, and all of that must fit in the slack. */
  #cap(store: Store, sign: Sign, ascending: readonly IntVar[]): boolean {
    const lows = this.#lows;
    let least = 0;
    for (let i = 0; i < lows.length; i++) least += lows[i] = low(store, sign, ascending[i]);
    if (!setLow(store, sign, this.sum, least)) return false;
    // What the block from `i` to `end` may add up to.
    let budget = high(store, sign, this.sum) - least;
    for (let i = 0, end = 0; i < lows.length; budget -= lows[i++]) {
      while (end === i || end < lows.length && lows[end] * (end - i) < budget) {
        budget += lows[end++];
      }
      if (!setHigh(store, sign, ascending[i], Math.floor(budget / (end - i)))) return false;
    }
    return true;
  }
}
