import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, type Store, Wake } from "../store.ts";
import { indices, sortBy } from "./support/arrays.ts";
import { Repeating } from "./support/repeating.ts";
import { SubsetSums } from "./support/subset_sums.ts";

/**
 * Posts that item `i`, whose size is not negative, goes in bin `bins[i]`, counting from 1, and that
 * the sizes in each bin add up to its load. Described as `bin_packing(Bins, Sizes, Loads)`.
 */
export function postBinPacking(
  store: Store,
  bins: readonly IntVar[],
  sizes: readonly number[],
  loads: readonly IntVar[],
): boolean {
  const items = bins.map((bin, i) => ({ bin, size: sizes[i] }))
    .filter(({ size }) => size > 0)
    .sort((a, b) => b.size - a.size);
  const description = call("bin_packing", variableArguments(bins), sizes, variableArguments(loads));
  return bins.every((bin) => store.setBounds(bin, 1, loads.length)) &&
    store.post(new BinPacking(items, loads, description));
}

interface Item {
  readonly bin: IntVar;
  readonly size: number;
}

/**
 * Shaw's constraint (CP 2004): the loads add up, each bin is a knapsack for its candidates, and
 * Martello and Toth's bound says whether there are bins enough.
 */
class BinPacking extends Repeating {
  readonly cost = Cost.High;
  readonly #totalSize: number;
  /** The items that may or may not go in the bin under study: their indices, and their sizes. */
  readonly #candidates: Int32Array;
  readonly #sums: SubsetSums;
  /** For the bound: minus the size of each item and then of each bin's contents, and their order. */
  readonly #pieces: Float64Array;
  readonly #order: Int32Array;

  /** The items are in descending order of size. */
  constructor(
    readonly items: readonly Item[],
    readonly loads: readonly IntVar[],
    readonly description: Description,
  ) {
    super([...items.map(({ bin }) => bin), ...loads], Wake.Any);
    this.#totalSize = items.reduce((total, { size }) => total + size, 0);
    this.#candidates = new Int32Array(items.length);
    this.#sums = new SubsetSums(items.length);
    this.#pieces = new Float64Array(items.length + loads.length);
    this.#order = indices(this.#pieces.length);
  }

  protected prune(store: Store): boolean {
    store.spend(this.items.length * this.loads.length >> 1);
    for (let bin = 1; bin <= this.loads.length; bin++) {
      const packed = this.#survey(store, bin);
      if (!this.#boundLoad(store, bin, packed) || !this.#decideCandidates(store, bin, packed)) {
        return false;
      }
    }
    return this.#balanceLoads(store) && this.#hasBinsEnough(store);
  }

  describe(): Description {
    return this.description;
  }

  /** Collects the candidates for a bin, and returns the size that is packed in it. */
  #survey(store: Store, bin: number): number {
    let packed = 0;
    this.#sums.clear();
    for (let i = 0; i < this.items.length; i++) {
      const item = this.items[i];
      if (!store.contains(item.bin, bin)) continue;
      if (store.isFixed(item.bin)) packed += item.size;
      else {
        this.#candidates[this.#sums.count] = i;
        this.#sums.add(item.size);
      }
    }
    return packed;
  }

  #boundLoad(store: Store, bin: number, packed: number): boolean {
    const sums = this.#sums;
    const load = this.loads[bin - 1];
    if (!store.setBounds(load, packed, packed + sums.total)) return false;
    const least = store.min(load) - packed;
    if (sums.misses(least, least) && !store.setMin(load, packed + sums.above)) return false;
    const most = store.max(load) - packed;
    if (sums.misses(most, most) && !store.setMax(load, packed + sums.below)) return false;
    return !sums.misses(store.min(load) - packed, store.max(load) - packed);
  }

  #decideCandidates(store: Store, bin: number, packed: number): boolean {
    const sums = this.#sums;
    const least = store.min(this.loads[bin - 1]) - packed;
    const most = store.max(this.loads[bin - 1]) - packed;
    for (let k = 0; k < sums.count; k++) {
      const item = this.items[this.#candidates[k]];
      const cannotJoin = sums.misses(least - item.size, most - item.size, k);
      if (cannotJoin && !store.remove(item.bin, bin)) return false;
      if (sums.misses(least, most, k) && !store.fix(item.bin, bin)) return false;
    }
    return true;
  }

  #balanceLoads(store: Store): boolean {
    let missing = this.#totalSize;
    let spare = -this.#totalSize;
    for (const load of this.loads) {
      missing -= store.min(load);
      spare += store.max(load);
    }
    for (const load of this.loads) {
      if (!store.setBounds(load, store.max(load) - spare, store.min(load) + missing)) return false;
    }
    return true;
  }

  /** Recasts the state as loose pieces for equal bins: what a bin holds or lacks is one piece. */
  #hasBinsEnough(store: Store): boolean {
    const { items, loads } = this;
    const pieces = this.#pieces;
    let capacity = 0;
    for (const load of loads) capacity = Math.max(capacity, store.max(load));
    for (let j = 0; j < loads.length; j++) {
      pieces[items.length + j] = store.max(loads[j]) - capacity;
    }
    for (let i = 0; i < items.length; i++) {
      const { bin, size } = items[i];
      pieces[i] = 0;
      pieces[store.isFixed(bin) ? items.length + store.min(bin) - 1 : i] -= size;
    }
    sortBy(this.#order, pieces, pieces.length);
    return this.#binsNeeded(capacity) <= loads.length;
  }

  /**
   * Each piece above half the capacity needs a bin of its own. For each smaller size, the pieces
   * down to it fit only beside the large ones that leave room for it, or in further bins.
   */
  #binsNeeded(capacity: number): number {
    const count = this.#order.length;
    let large = 0;
    while (large < count && 2 * this.#piece(large) > capacity) large++;
    let further = 0;
    let overflow = 0;
    for (let rank = large, roomy = large; rank < count && this.#piece(rank) > 0; rank++) {
      const size = this.#piece(rank);
      overflow += size;
      while (roomy > 0 && this.#piece(roomy - 1) + size <= capacity) {
        overflow -= capacity - this.#piece(--roomy);
      }
      further = Math.max(further, Math.ceil(overflow / capacity));
    }
    return large + further;
  }

  /** The size of a piece, counting from the largest. */
  #piece(rank: number): number {
    return -this.#pieces[this.#order[rank]];
  }
}
