/** Scratch arrays for propagators, which must not allocate on each run. */

/** `array` if it holds `length` numbers, or else a larger one that starts with the same. */
export function withRoom(array: Int32Array, length: number): Int32Array {
  if (length <= array.length) return array;
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/** The numbers below `length`, ascending. */
export function indices(length: number): Int32Array {
  return new Int32Array(length).map((_, i) => i);
}

/**
 * Sorts the first `count` items by ascending `keys[item]`. It inserts, because an order that is
 * kept from one run to the next is nearly right already.
 */
export function sortBy(items: Int32Array, keys: Float64Array, count: number): void {
  for (let i = 1; i < count; i++) {
    const item = items[i];
    const key = keys[item];
    let place = i;
    for (; place > 0 && keys[items[place - 1]] > key; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}

export function swap(items: Int32Array, i: number, j: number): void {
  const item = items[i];
  items[i] = items[j];
  items[j] = item;
}
