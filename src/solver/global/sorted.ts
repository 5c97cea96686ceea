import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, type Store } from "../store.ts";
import { indices, sortBy } from "./support/arrays.ts";
import { Repeating } from "./support/repeating.ts";
import { enforceAscending, high, low, setHigh, type Sign, unlisted } from "./support/variables.ts";

/**
 * Posts that `ys` is `xs` in ascending order, for lists of equal length, with bounds consistency.
 * Described as `sorted(Xs, Ys)`, if `listed`.
 */
export function postSorted(
  store: Store,
  xs: readonly IntVar[],
  ys: readonly IntVar[],
  listed = true,
): boolean {
  const propagator = new Sorted(xs, ys);
  return store.post(listed ? propagator : unlisted(propagator));
}

/** Mehlhorn and Thiel's algorithm (CP 2000), as one half and its mirror image. */
class Sorted extends Repeating {
  readonly cost = Cost.High;
  readonly #upper: UpperBounds;
  readonly #lower: UpperBounds;

  constructor(readonly xs: readonly IntVar[], readonly ys: readonly IntVar[]) {
    super([...xs, ...ys]);
    this.#upper = new UpperBounds(1, xs, ys);
    this.#lower = new UpperBounds(-1, xs, ys.toReversed());
  }

  protected prune(store: Store): boolean {
    return enforceAscending(store, this.ys) && this.#upper.prune(store) &&
      enforceAscending(store, this.ys) && this.#lower.prune(store);
  }

  describe(): Description {
    return call("sorted", variableArguments(this.xs), variableArguments(this.ys));
  }
}

/**
 * Each x fits a range of positions among the ys, whose bounds must ascend. The positions reachable
 * from one, through the x matched to it and on, are a range too. Two positions can trade their xs
 * exactly when they reach the same range.
 */
class UpperBounds {
  /** Indices of the xs, by ascending upper bound. */
  readonly #order: Int32Array;
  readonly #highs: Float64Array;
  /** By position: the index of its x, the range that the x fits, and the range that it reaches. */
  readonly #mates: Int32Array;
  readonly #first: Int32Array;
  readonly #last: Int32Array;
  readonly #reachFirst: Int32Array;
  readonly #reachLast: Int32Array;
  /** By position: itself if it is unmatched, or else a later one to try. */
  readonly #nextFree: Int32Array;

  constructor(readonly sign: Sign, readonly xs: readonly IntVar[], readonly ys: readonly IntVar[]) {
    const n = xs.length;
    this.#order = indices(n);
    this.#highs = new Float64Array(n);
    this.#mates = new Int32Array(n);
    this.#first = new Int32Array(n);
    this.#last = new Int32Array(n);
    this.#reachFirst = new Int32Array(n);
    this.#reachLast = new Int32Array(n);
    this.#nextFree = new Int32Array(n + 1);
  }

  prune(store: Store): boolean {
    const { sign, xs, ys } = this;
    if (!this.#match(store)) return false;
    for (let position = 0; position < ys.length; position++) this.#findReach(position);
    for (let position = 0; position < ys.length; position++) {
      const mate = this.#mates[position];
      let latest = this.#last[position];
      while (!this.#canTrade(latest, position)) latest--;
      const consistent = setHigh(store, sign, xs[mate], high(store, sign, ys[latest])) &&
        setHigh(store, sign, ys[position], this.#highs[mate]);
      if (!consistent) return false;
    }
    return true;
  }

  /** Gives each x, lowest upper bound first, the first free position that it fits. */
  #match(store: Store): boolean {
    const { sign, xs, ys } = this;
    const nextFree = this.#nextFree;
    for (let i = 0; i < xs.length; i++) this.#highs[i] = high(store, sign, xs[i]);
    for (let position = 0; position <= ys.length; position++) nextFree[position] = position;
    sortBy(this.#order, this.#highs, xs.length);
    let last = -1;
    for (const i of this.#order) {
      while (last + 1 < ys.length && low(store, sign, ys[last + 1]) <= this.#highs[i]) last++;
      const first = this.#firstReaching(store, low(store, sign, xs[i]));
      let position = first;
      while (nextFree[position] !== position) {
        position = nextFree[position] = nextFree[nextFree[position]];
      }
      if (position > last) return false;
      nextFree[position]++;
      this.#mates[position] = i;
      this.#first[position] = first;
      this.#last[position] = last;
    }
    return true;
  }

  #firstReaching(store: Store, value: number): number {
    let from = 0;
    for (let to = this.ys.length; from < to;) {
      const middle = (from + to) >> 1;
      if (high(store, this.sign, this.ys[middle]) < value) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  /** Requires the reach of every earlier position. */
  #findReach(position: number): void {
    let first = position;
    let last = position;
    let wantedFirst = this.#first[position];
    let wantedLast = this.#last[position];
    while (first > wantedFirst || last < wantedLast) {
      if (first > wantedFirst) {
        // If the neighbour reaches back here, its reach is the answer.
        last = Math.max(last, this.#reachLast[first - 1]);
        first = this.#reachFirst[first - 1];
      } else {
        wantedFirst = Math.min(wantedFirst, this.#first[++last]);
        wantedLast = Math.max(wantedLast, this.#last[last]);
      }
    }
    this.#reachFirst[position] = first;
    this.#reachLast[position] = last;
  }

  #canTrade(a: number, b: number): boolean {
    return this.#reachFirst[a] === this.#reachFirst[b] && this.#reachLast[a] === this.#reachLast[b];
  }
}
