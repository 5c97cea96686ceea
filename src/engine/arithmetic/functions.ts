/** The built-in functions whose arguments are all evaluated first. */

import { rangeError, typeError } from "../../terms/errors.ts";
import { integer } from "../../terms/numbers.ts";
import { type Atom, atom, Float, type Numeric, type Rational } from "../../terms/term.ts";
import type { Machine } from "../machine.ts";
import { float, rationalize, toBigInt, toDouble, toRational } from "./conversions.ts";
import * as integers from "./integers.ts";
import * as operations from "./operations.ts";
import * as rounding from "./rounding.ts";

export type StrictFunction = (m: Machine, ...args: Numeric[]) => Numeric;

/** The largest limit that `random/2` takes. */
const RANDOM_LIMIT = 2 ** 31;

function table(functions: Record<string, StrictFunction>): ReadonlyMap<Atom, StrictFunction> {
  return new Map(Object.entries(functions).map(([name, apply]) => [atom(name), apply]));
}

function real(apply: (x: number) => number): StrictFunction {
  return (_, a) => float(apply(toDouble(a)));
}

function fraction(a: Numeric): Rational {
  if (a instanceof Float) throw typeError("an integer or a rational is expected");
  return toRational(a);
}

function randomBelow(m: Machine, limit: Numeric): number {
  const count = Number(toBigInt(limit));
  if (count < 1 || count > RANDOM_LIMIT) throw rangeError("the limit must lie in 1..2^31");
  return m.random.nextInteger() % count;
}

/** The functions by arity, then by name. */
export const STRICT_FUNCTIONS: readonly ReadonlyMap<Atom, StrictFunction>[] = [
  table({
    pi: () => new Float(Math.PI),
    // ECLiPSe's value, which is the next float above the nearest.
    e: () => new Float(2.7182818284590455),
    random: (m) => m.random.nextInteger(),
    frandom: (m) => new Float(m.random.next()),
    cputime: (m) => new Float(m.host.cpuTime() / 1000),
  }),
  table({
    "+": (_, a) => a,
    "-": (_, a) => operations.negate(a),
    "\\": (_, a) => integers.complement(a),
    abs: (_, a) => operations.absolute(a),
    sgn: (_, a) => operations.sign(a),
    floor: (_, a) => rounding.floor(a),
    ceiling: (_, a) => rounding.ceiling(a),
    round: (_, a) => rounding.round(a),
    truncate: (_, a) => rounding.truncate(a),
    fix: (_, a) => rounding.fix(a),
    integer: (_, a) => rounding.exactInteger(a),
    float: (_, a) => new Float(toDouble(a)),
    rational: (_, a) => toRational(a),
    rationalize: (_, a) => rationalize(a),
    numerator: (_, a) => integer(fraction(a).numerator),
    denominator: (_, a) => integer(fraction(a).denominator),
    sin: real(Math.sin),
    cos: real(Math.cos),
    tan: real(Math.tan),
    asin: real(Math.asin),
    acos: real(Math.acos),
    atan: real(Math.atan),
    exp: real(Math.exp),
    ln: real(Math.log),
    sqrt: real(Math.sqrt),
    random: randomBelow,
  }),
  table({
    "+": (_, a, b) => operations.add(a, b),
    "-": (_, a, b) => operations.subtract(a, b),
    "*": (_, a, b) => operations.multiply(a, b),
    "/": operations.divide,
    "^": operations.power,
    "//": (_, a, b) => integers.truncatedQuotient(a, b),
    rem: (_, a, b) => integers.remainder(a, b),
    div: (_, a, b) => integers.flooredQuotient(a, b),
    mod: (_, a, b) => integers.modulo(a, b),
    gcd: (_, a, b) => integers.gcd(a, b),
    lcm: (_, a, b) => integers.lcm(a, b),
    min: (_, a, b) => operations.minimum(a, b),
    max: (_, a, b) => operations.maximum(a, b),
    copysign: (_, a, b) => operations.copySign(a, b),
    nexttoward: (_, a, b) => operations.nextToward(a, b),
    "/\\": (_, a, b) => integers.and(a, b),
    "\\/": (_, a, b) => integers.or(a, b),
    xor: (_, a, b) => integers.xor(a, b),
    "<<": (_, a, b) => integers.shiftLeft(a, b),
    ">>": (_, a, b) => integers.shiftRight(a, b),
    getbit: (_, a, b) => integers.getBit(a, b),
    setbit: (_, a, b) => integers.setBit(a, b),
    clrbit: (_, a, b) => integers.clearBit(a, b),
    atan: (_, a, b) => float(Math.atan2(toDouble(a), toDouble(b))),
  }),
];

export function strictFunction(name: Atom, arity: number): StrictFunction | undefined {
  return arity < STRICT_FUNCTIONS.length ? STRICT_FUNCTIONS[arity].get(name) : undefined;
}
