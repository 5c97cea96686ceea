import { Float, type Numeric } from "../../terms/term.ts";
import { toDouble, toRational } from "./conversions.ts";

/** Compares by value, in the wider of the two types: negative, zero, positive, or NaN. */
export function compareNumbers(a: Numeric, b: Numeric): number {
  if (typeof a !== "object" && typeof b !== "object") return a < b ? -1 : a > b ? 1 : 0;
  if (a instanceof Float || b instanceof Float) {
    const x = toDouble(a);
    const y = toDouble(b);
    return x === y ? 0 : x - y;
  }
  const x = toRational(a);
  const y = toRational(b);
  return compareNumbers(x.numerator * y.denominator, y.numerator * x.denominator);
}
