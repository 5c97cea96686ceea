import { type Integer, Rational } from "./term.ts";

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);

/** The term for an integer: a `number` if it is safe. */
export function integer(value: bigint): Integer {
  return value <= MAX_SAFE && value >= -MAX_SAFE ? Number(value) : value;
}

/** The greatest common divisor, never negative. */
export function bigGcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The fraction in lowest terms. The denominator must not be zero. */
export function rational(numerator: bigint, denominator: bigint): Rational {
  const divisor = bigGcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return new Rational(numerator / divisor, denominator / divisor);
}
