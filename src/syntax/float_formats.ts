/** C's `%f`, `%e` and `%g`. JavaScript's own methods round ties differently and stop at 10^21. */

import { rangeError } from "../terms/errors.ts";

/** Far more digits than any float has. */
const MAX_PRECISION = 10_000;
/** The most that JavaScript's own methods take. */
const NATIVE_PRECISION = 100;

/** A float that is not negative, written with `precision` as C's conversion `letter` does. */
export function formatMagnitude(value: number, letter: string, precision: number): string {
  if (precision < 0 || precision > MAX_PRECISION) {
    throw rangeError(`a precision lies between 0 and ${MAX_PRECISION}`);
  }
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : "inf";
  if (letter === "f") {
    const isTie = value * 2 ** (precision + 1) % 2 === 1;
    if (!isTie && value < 1e21 && precision <= NATIVE_PRECISION) return value.toFixed(precision);
    return withPoint(scaled(value, precision), precision);
  }
  if (letter === "e") return exponential(value, precision);
  const digits = Math.max(precision, 1);
  const [mantissa, exponent] = exponential(value, digits - 1).split("e");
  const trimmed = (text: string) => text.includes(".") ? text.replace(/\.?0*$/, "") : text;
  return Number(exponent) < -4 || Number(exponent) >= digits
    ? `${trimmed(mantissa)}e${exponent}`
    : trimmed(formatMagnitude(value, "f", digits - 1 - Number(exponent)));
}

/** The digits of a natural number, with a point before the last `places` of them. */
export function withPoint(value: bigint, places: number): string {
  const digits = value.toString().padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function exponential(value: number, places: number): string {
  const [mantissa, exponent] = scientific(value, places);
  const power = String(Math.abs(exponent)).padStart(2, "0");
  return `${mantissa}e${exponent < 0 ? "-" : "+"}${power}`;
}

/** The mantissa, with so many `places` after its point, and the power of ten. */
function scientific(value: number, places: number): [mantissa: string, exponent: number] {
  const mayRoundWrongly = places >= NATIVE_PRECISION ||
    /[02468]\.?5e/.test(value.toExponential(places + 1));
  const [mantissa, power] = value.toExponential(mayRoundWrongly ? NATIVE_PRECISION : places).split(
    "e",
  );
  const exponent = Number(power);
  if (!mayRoundWrongly) return [mantissa, exponent];
  const digits = scaled(value, places - exponent);
  const carries = digits === 10n ** BigInt(places + 1);
  return carries
    ? [withPoint(digits / 10n, places), exponent + 1]
    : [withPoint(digits, places), exponent];
}

/** The integer nearest to `value` × 10^`power`, the even one on a tie. */
function scaled(value: number, power: number): bigint {
  let halvings = 0n;
  for (; !Number.isInteger(value); value *= 2) halvings++;
  const numerator = BigInt(value) * 10n ** BigInt(Math.max(power, 0));
  const denominator = 10n ** BigInt(Math.max(-power, 0)) << halvings;
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
