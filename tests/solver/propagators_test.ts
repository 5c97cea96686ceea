import {
  type Connective,
  Domain,
  equate,
  postAbsolute,
  postAllDifferent,
  postAtMost,
  postBoolean,
  postDifference,
  postElement,
  postLessEqual,
  postMaximum,
  postMinimum,
  postNoOverlap,
  postNotEqual,
  postOrdering,
  postProduct,
  postReifiedEqual,
  postReifiedLimit,
  postReifiedMember,
  postReifiedValue,
} from "../../src/solver/mod.ts";
import { range, reified, testConstraint } from "./harness.ts";

/** A domain for each of the store's representations. */
const SHAPES = {
  narrow: [-3, -2, 0, 1, 2, 4],
  bitset: [-70, -33, -2, 0, 1, 2, 31, 32, 70],
  wide: [-40_000, -2, -1, 0, 2, 200, 40_000],
};

for (const [shape, values] of Object.entries(SHAPES)) {
  const pair = [values, values];
  const triple = [values, values, values];

  for (const offset of [-2, 0, 1]) {
    testConstraint(`x + ${offset} =< y on ${shape} domains`, {
      domains: pair,
      holds: ([x, y]) => x + offset <= y,
      post: (store, [x, y]) => postLessEqual(store, x, offset, y),
      consistency: "domain",
    });
    testConstraint(`x + ${offset} = y on ${shape} domains`, {
      domains: pair,
      holds: ([x, y]) => x + offset === y,
      post: (store, [x, y]) => postDifference(store, x, offset, "=", y),
      consistency: "bounds",
    });
  }
  for (const offsets of [[0], [0, 2, -2], [1, -30, 31, 33, -1]]) {
    testConstraint(`x + ${offsets} \\= y on ${shape} domains`, {
      domains: pair,
      holds: ([x, y]) => !offsets.includes(y - x),
      post: (store, [x, y]) => offsets.every((offset) => postNotEqual(store, x, offset, y)),
    });
  }
  testConstraint(`unification on ${shape} domains`, {
    domains: [values, values.slice(1), values.toSpliced(3, 1)],
    holds: ([x, y, z]) => x === y && y === z,
    post: (store, [x, y, z]) => equate(store, x, y) && equate(store, z, y),
    consistency: "domain",
  });
  testConstraint(`alldifferent on ${shape} domains`, {
    domains: [values, values.slice(2, 5), values.slice(1, 4), values.slice(3)],
    holds: (xs) => new Set(xs).size === xs.length,
    post: postAllDifferent,
  });
  testConstraint(`no overlap on ${shape} domains`, {
    domains: pair,
    holds: ([x, y]) => x + 2 <= y || y + 3 <= x,
    post: (store, [x, y]) => postNoOverlap(store, x, 2, y, 3),
  });
  testConstraint(`ordering on ${shape} domains`, {
    domains: [...pair, range(0, 3)],
    holds: ([x, y, flag]) => flag === 1 ? x + 2 <= y : flag === 2 && y + 3 <= x,
    post: (store, [x, y, flag]) => postOrdering(store, x, 2, y, 3, flag),
  });
  testConstraint(`product on ${shape} domains`, {
    domains: triple,
    holds: ([x, y, z]) => x * y === z,
    post: (store, [x, y, z]) => postProduct(store, x, y, z),
  });
  testConstraint(`square on ${shape} domains`, {
    domains: [values, [-1, 0, 1, 3, 4, 16, 961, 4900, 40_000, 1_600_000_000]],
    holds: ([x, y]) => x * x === y,
    post: (store, [x, y]) => postProduct(store, x, x, y),
  });
  testConstraint(`absolute value on ${shape} domains`, {
    domains: pair,
    holds: ([x, y]) => Math.abs(x) === y,
    post: (store, [x, y]) => postAbsolute(store, x, y),
  });
  testConstraint(`maximum on ${shape} domains`, {
    domains: triple,
    holds: ([x, y, z]) => Math.max(x, y) === z,
    post: (store, [x, y, z]) => postMaximum(store, x, y, z),
  });
  testConstraint(`minimum on ${shape} domains`, {
    domains: triple,
    holds: ([x, y, z]) => Math.min(x, y) === z,
    post: (store, [x, y, z]) => postMinimum(store, x, y, z),
  });
  const table = range(0, 39).map((i) => i % 7 === 0 ? i + 1 : values[(i * i) % values.length]);
  testConstraint(`element on ${shape} domains`, {
    domains: [range(-1, 42), [...values, 8, 9]],
    holds: ([index, value]) => table[index - 1] === value,
    post: (store, [index, value]) => postElement(store, index, table, value),
    consistency: "domain",
  });
  testConstraint(`reified membership on ${shape} domains`, {
    ...reified(
      [values],
      ([x]) => x === 0 || x >= 2 && x <= 200,
      (store, [x], b) => postReifiedMember(store, x, Domain.of([0, ...range(2, 200)]), b),
    ),
    consistency: "domain",
    noSharing: "a variable is not its own truth value",
  });
  for (const negated of [false, true]) {
    const relation = negated ? "\\=" : "=";
    testConstraint(`reified x ${relation} c on ${shape} domains`, {
      domains: [values, [0, 1], [-1, 0, 1, 2]],
      holds: ([x, a, b]) => a === Number(x === 0 !== negated) && b === Number(x === 2 !== negated),
      post: (store, [x, a, b]) =>
        postReifiedValue(store, x, 0, a, negated) && postReifiedValue(store, x, 2, b, negated),
      consistency: "domain",
    });
    testConstraint(`reified x ${negated ? ">" : "=<"} constant on ${shape} domains`, {
      domains: [values, [0, 1], [-1, 0, 1, 2]],
      holds: ([x, a, b]) => a === Number(x <= 0 !== negated) && b === Number(x <= 1 !== negated),
      post: (store, [x, a, b]) =>
        postReifiedLimit(store, x, 0, a, negated) && postReifiedLimit(store, x, 1, b, negated),
    });
    testConstraint(`reified x ${relation} y on ${shape} domains`, {
      ...reified(
        pair,
        ([x, y]) => x === y !== negated,
        (store, [x, y], b) => postReifiedEqual(store, x, y, b, negated),
      ),
      consistency: "domain",
    });
  }
}

for (const limit of [-1, 0, 1, 2, 4]) {
  testConstraint(`at most ${limit}`, {
    domains: [range(0, 2), range(1, 2), range(0, 1), range(1, 3)],
    holds: (xs) => xs.filter((x) => x === 1).length <= limit,
    post: (store, xs) => postAtMost(store, limit, xs, 1),
    consistency: "domain",
  });
}

const CONNECTIVES: [Connective, (a: number, b: number) => number][] = [
  ["and", (a, b) => a & b],
  ["or", (a, b) => a | b],
  ["implies", (a, b) => Number(a <= b)],
  ["equivalent", (a, b) => Number(a === b)],
];

for (const [connective, apply] of CONNECTIVES) {
  testConstraint(`Boolean ${connective}`, {
    domains: [range(0, 1), range(0, 1), range(-1, 2)],
    holds: ([a, b, result]) => apply(a, b) === result,
    post: (store, [a, b, result]) => postBoolean(store, connective, a, b, result),
    consistency: "domain",
  });
}
