const NO_ITEM = -1;

/** Positive sizes in descending order, and Shaw's linear test for totals that no subset has. */
export class SubsetSums {
  /** After `misses` returns true: the nearest totals of subsets on either side of the range. */
  below = 0;
  above = 0;
  count = 0;
  total = 0;
  readonly #sizes: Float64Array;
  #omitted = NO_ITEM;

  constructor(capacity: number) {
    this.#sizes = new Float64Array(capacity);
  }

  clear(): void {
    this.count = this.total = 0;
  }

  /** Requires that no size so far is smaller. */
  add(size: number): void {
    this.#sizes[this.count++] = size;
    this.total += size;
  }

  /** Whether it is sure that no subset, leaving out the item `omitted`, totals `low` to `high`. */
  misses(low: number, high: number, omitted = NO_ITEM): boolean {
    const omits = omitted !== NO_ITEM;
    const total = omits ? this.total - this.#sizes[omitted] : this.total;
    if (high < 0 || low > total) return true;
    if (low <= 0 || high >= total) return false;
    this.#omitted = omits ? omitted : this.count;
    const last = omits ? this.count - 2 : this.count - 1;
    // The `large` largest and the `small` smallest items stay below the range. The `large + 1`
    // items next to the smallest make the neighbouring total, `window`.
    let small = 0;
    let smallSum = 0;
    while (smallSum + this.#at(last - small) < low) smallSum += this.#at(last - small++);
    let large = 0;
    let largeSum = 0;
    let window = this.#at(last - small);
    while (window <= high) {
      largeSum += this.#at(large++);
      if (largeSum >= low) return false;
      smallSum -= this.#at(last - --small);
      window += this.#at(last - small);
      while (largeSum + smallSum >= low) {
        smallSum -= this.#at(last - --small);
        window += this.#at(last - small) - this.#at(last - small - large - 1);
      }
    }
    this.below = largeSum + smallSum;
    this.above = window;
    return true;
  }

  #at(index: number): number {
    return this.#sizes[index < this.#omitted ? index : index + 1];
  }
}
