/** Sets of the numbers 0 to 31, held in one 32-bit word. */

export function countBits(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

export function highestBit(word: number): number {
  return 31 - Math.clz32(word);
}

/** The bits from `low` to `high`, both included. Either may lie outside the word. */
export function bitRange(low: number, high: number): number {
  if (low > 31 || high < 0) return 0;
  return (low > 0 ? -1 << low : -1) & (high < 31 ? ~(-2 << high) : -1);
}

/** Adds `distance`, which may be negative, to each member, and drops those that leave the word. */
export function shiftBits(word: number, distance: number): number {
  if (distance > 31 || distance < -31) return 0;
  // The sign is hard to predict, so it selects by a mask and not by a branch.
  const down = distance >> 31;
  return ((word << distance) & ~down) | ((word >>> (32 - distance)) & down);
}
