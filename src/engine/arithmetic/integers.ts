/** Operations that are defined on integers alone. Adding zero to a result turns -0 into 0. */

import { arithmeticError, rangeError } from "../../terms/errors.ts";
import { bigGcd, integer } from "../../terms/numbers.ts";
import type { Integer, Numeric } from "../../terms/term.ts";
import { bitLength, checkBits, checkedProduct, toBigInt } from "./conversions.ts";

function divisor(value: Numeric): bigint {
  if (value === 0) throw arithmeticError("division by zero");
  return toBigInt(value);
}

/** `//`, which rounds toward zero. */
export function truncatedQuotient(a: Numeric, b: Numeric): Integer {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.trunc(a / b) + 0;
  return integer(toBigInt(a) / divisor(b));
}

/** `rem`, which has the sign of `a`. */
export function remainder(a: Numeric, b: Numeric): Integer {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return a % b + 0;
  return integer(toBigInt(a) % divisor(b));
}

/** `div`, which rounds down. */
export function flooredQuotient(a: Numeric, b: Numeric): Integer {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return Math.floor(a / b) + 0;
  return integer((toBigInt(a) - BigInt(modulo(a, b))) / divisor(b));
}

/** `mod`, which has the sign of `b`. */
export function modulo(a: Numeric, b: Numeric): Integer {
  if (typeof a === "number" && typeof b === "number" && b !== 0) {
    const rest = a % b;
    return rest !== 0 && rest < 0 !== b < 0 ? rest + b : rest + 0;
  }
  const rest = toBigInt(a) % divisor(b);
  const modulus = toBigInt(b);
  return integer(rest !== 0n && rest < 0n !== modulus < 0n ? rest + modulus : rest);
}

export function gcd(a: Numeric, b: Numeric): Integer {
  if (typeof a !== "number" || typeof b !== "number") {
    return integer(bigGcd(toBigInt(a), toBigInt(b)));
  }
  let x = a;
  for (let y = b; y !== 0;) [x, y] = [y, x % y];
  return Math.abs(x);
}

export function lcm(a: Numeric, b: Numeric): Integer {
  const common = gcd(a, b);
  if (common === 0) return 0;
  const multiple = checkedProduct(toBigInt(a) / BigInt(common), toBigInt(b));
  return integer(multiple < 0n ? -multiple : multiple);
}

function isInt32(value: number): boolean {
  return (value | 0) === value;
}

/**
 * A bitwise operation, from its forms for 32 bits and for any number of them. Other safe integers
 * are taken in two halves, which is much faster than making `bigint`s of them.
 */
function bitwise(
  narrow: (a: number, b: number) => number,
  wide: (a: bigint, b: bigint) => bigint,
): (a: Numeric, b: Numeric) => Integer {
  return (a, b) => {
    if (typeof a === "number" && typeof b === "number") {
      if (isInt32(a) && isInt32(b)) return narrow(a, b);
      const high = narrow(Math.floor(a / 2 ** 32), Math.floor(b / 2 ** 32));
      const result = high * 2 ** 32 + (narrow(a, b) >>> 0);
      if (Number.isSafeInteger(result)) return result;
    }
    return integer(wide(toBigInt(a), toBigInt(b)));
  };
}

type Binary = (a: Numeric, b: Numeric) => Integer;
export const and: Binary = bitwise((a, b) => a & b, (a, b) => a & b);
export const or: Binary = bitwise((a, b) => a | b, (a, b) => a | b);
export const xor: Binary = bitwise((a, b) => a ^ b, (a, b) => a ^ b);

export function complement(a: Numeric): Integer {
  return xor(a, -1);
}

/** A negative distance shifts the other way. */
export function shiftLeft(a: Numeric, distance: Numeric): Integer {
  return shift(a, shiftDistance(distance));
}

export function shiftRight(a: Numeric, distance: Numeric): Integer {
  return shift(a, -shiftDistance(distance));
}

function shiftDistance(distance: Numeric): number {
  return typeof distance === "number" ? distance : toBigInt(distance) < 0n ? -(2 ** 53) : 2 ** 53;
}

function shift(a: Numeric, leftward: number): Integer {
  if (a === 0) return 0;
  if (typeof a === "number" && leftward > -64) {
    const result = Math.floor(a * 2 ** leftward);
    if (Number.isSafeInteger(result)) return result;
  }
  const value = toBigInt(a);
  if (leftward > 0) checkBits(bitLength(value) + leftward);
  return integer(leftward > 0 ? value << BigInt(leftward) : value >> BigInt(-leftward));
}

function bitIndex(index: Numeric): number {
  const position = shiftDistance(index);
  if (position < 0) throw rangeError("a bit's index cannot be negative");
  return position;
}

export function getBit(a: Numeric, index: Numeric): Integer {
  return and(shift(a, -bitIndex(index)), 1);
}

export function setBit(a: Numeric, index: Numeric): Integer {
  return or(a, shift(1, bitIndex(index)));
}

export function clearBit(a: Numeric, index: Numeric): Integer {
  return and(a, complement(shift(1, bitIndex(index))));
}
