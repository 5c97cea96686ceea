import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, type Store, Wake } from "../store.ts";
import { postAllDifferentByHallSets } from "./all_different_hall.ts";
import { postSorted } from "./sorted.ts";
import { Repeating } from "./support/repeating.ts";

/**
 * Posts `postSorted`, and that `xs[i]` goes to `positions[i]` of `ys`, counting from 1. The positions
 * all differ. Described as `sorted(Xs, Ys, Positions)`.
 */
export function postSortedPositions(
  store: Store,
  xs: readonly IntVar[],
  ys: readonly IntVar[],
  positions: readonly IntVar[],
): boolean {
  return positions.every((position) => store.setBounds(position, 1, xs.length)) &&
    postSorted(store, xs, ys, false) && postAllDifferentByHallSets(store, positions, 1, false) &&
    store.post(new SortedPositions(xs, ys, positions));
}

/** Keeps the positions where the bounds of x and y meet, and each of those within the meetings. */
class SortedPositions extends Repeating {
  readonly cost = Cost.High;
  /** By position: the bounds of the xs that may go there. */
  readonly #mins: Float64Array;
  readonly #maxes: Float64Array;

  constructor(
    readonly xs: readonly IntVar[],
    readonly ys: readonly IntVar[],
    readonly positions: readonly IntVar[],
  ) {
    super([...xs, ...ys, ...positions], Wake.Any);
    this.#mins = new Float64Array(xs.length);
    this.#maxes = new Float64Array(xs.length);
  }

  protected prune(store: Store): boolean {
    const { ys } = this;
    this.#mins.fill(Infinity);
    this.#maxes.fill(-Infinity);
    for (let i = 0; i < ys.length; i++) {
      if (!this.#place(store, this.xs[i], this.positions[i])) return false;
    }
    for (let j = 0; j < ys.length; j++) {
      if (!store.setBounds(ys[j], this.#mins[j], this.#maxes[j])) return false;
    }
    return true;
  }

  describe(): Description {
    return call("sorted", ...[this.xs, this.ys, this.positions].map(variableArguments));
  }

  #place(store: Store, x: IntVar, position: IntVar): boolean {
    let least = Infinity;
    let greatest = -Infinity;
    store.spend(store.size(position) >> 1);
    for (let j = store.min(position) - 1; j < store.max(position); j++) {
      if (!store.contains(position, j + 1)) continue;
      const min = Math.max(store.min(x), store.min(this.ys[j]));
      const max = Math.min(store.max(x), store.max(this.ys[j]));
      if (min > max) {
        if (!store.remove(position, j + 1)) return false;
        continue;
      }
      least = Math.min(least, min);
      greatest = Math.max(greatest, max);
      this.#mins[j] = Math.min(this.#mins[j], min);
      this.#maxes[j] = Math.max(this.#maxes[j], max);
    }
    return store.setBounds(x, least, greatest);
  }
}
