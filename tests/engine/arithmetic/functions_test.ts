import assert from "node:assert/strict";
import {
  quotient,
  rationalize,
  toDouble,
  toRational,
} from "../../../src/engine/arithmetic/conversions.ts";
import { strictFunction } from "../../../src/engine/arithmetic/functions.ts";
import { bigGcd, integer } from "../../../src/terms/numbers.ts";
import { atom, Float } from "../../../src/terms/term.ts";
import { forSeeds, type Random } from "../../support/random.ts";
import { BareEngine } from "../support.ts";

const { m } = new BareEngine(0);

/** An integer near a power of two at which the representation or the algorithm changes. */
function edgyInteger(random: Random): bigint {
  const power = 2n ** BigInt(random.pick([0, 3, 26, 31, 32, 40, 52, 53, 64]));
  return (power + BigInt(random.int(-2, 2))) * random.pick([1n, -1n]);
}

function modulo(a: bigint, b: bigint): bigint {
  return (a % b + b) % b;
}

const EXACT: Record<string, (a: bigint, b: bigint) => bigint> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "//": (a, b) => a / b,
  rem: (a, b) => a % b,
  mod: modulo,
  div: (a, b) => (a - modulo(a, b)) / b,
  gcd: bigGcd,
  "/\\": (a, b) => a & b,
  "\\/": (a, b) => a | b,
  xor: (a, b) => a ^ b,
};

const WITH_SMALL_OPERAND: typeof EXACT = {
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "^": (a, b) => a ** b,
  getbit: (a, b) => (a >> b) & 1n,
  setbit: (a, b) => a | (1n << b),
  clrbit: (a, b) => a & ~(1n << b),
};

for (const [name, exact] of Object.entries({ ...EXACT, ...WITH_SMALL_OPERAND })) {
  Deno.test(`${name} is exact, and gives each integer its one representation`, () =>
    forSeeds(1000, (random) => {
      const a = edgyInteger(random);
      const b = name in EXACT ? edgyInteger(random) || 1n : BigInt(random.int(0, 70));
      const result = strictFunction(atom(name), 2)!(m, integer(a), integer(b));
      assert.equal(result, integer(exact(a, b)), `${a} ${name} ${b}`);
    }));
}

Deno.test("a float survives conversion to a rational and back", () =>
  forSeeds(300, (random) => {
    const value = new Float(random.int(-1e9, 1e9) / 7 * 10 ** random.int(-100, 100));
    assert.equal(toDouble(toRational(value)), value.value);
    assert.equal(toDouble(rationalize(value)), value.value);
  }));

Deno.test("the quotient of large integers is rounded as that of small ones", () =>
  forSeeds(300, (random) => {
    const [a, b] = [random.int(-1e9, 1e9), random.int(1, 1e9)];
    const factor = 3n ** BigInt(random.int(40, 900));
    assert.equal(quotient(BigInt(a) * factor, BigInt(b) * factor), a / b);
  }));
