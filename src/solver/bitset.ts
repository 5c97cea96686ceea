/**
 * Reading a bitset of several words in the store's cells. Value `v` is bit `v & 31` of the cell at
 * `base + (v >> 5)`. JavaScript's shifts take their count modulo 32, which does the `& 31`.
 */

import { countBits, highestBit, lowestBit } from "./bits.ts";

/** The least member from `value` up, which must exist. */
export function bitsetCeiling(cells: Int32Array, base: number, value: number): number {
  let index = value >> 5;
  let word = cells[base + index] & (-1 << value);
  while (word === 0) word = cells[base + ++index];
  return (index << 5) + lowestBit(word);
}

/** The greatest member from `value` down, which must exist. */
export function bitsetFloor(cells: Int32Array, base: number, value: number): number {
  let index = value >> 5;
  let word = cells[base + index] & ~(-2 << value);
  while (word === 0) word = cells[base + --index];
  return (index << 5) + highestBit(word);
}

/** How many members lie from `low` to `high`, where `low <= high`. */
export function bitsetCount(cells: Int32Array, base: number, low: number, high: number): number {
  const last = high >> 5;
  let index = low >> 5;
  let word = cells[base + index] & (-1 << low);
  let count = 0;
  while (index < last) {
    count += countBits(word);
    word = cells[base + ++index];
  }
  return count + countBits(word & ~(-2 << high));
}
