import assert from "node:assert/strict";
import { formatFloat } from "../../src/syntax/atomic_text.ts";
import { formatTerm, type WriteOptions } from "../../src/syntax/writer.ts";
import { listOf } from "../../src/terms/lists.ts";
import { integer, rational } from "../../src/terms/numbers.ts";
import { atom, Cons, Float, NIL, Str, struct, type Term, Var } from "../../src/terms/term.ts";
import { forSeeds, type Random } from "../support/random.ts";
import { canonical, parse, unusualOperators } from "./support.ts";

Deno.test("terms are written as ECLiPSe writes them", () => {
  const cases: [string, WriteOptions, string][] = [
    ["f('A b',\"s\",[1,2|T])", {}, "f(A b, s, [1, 2|_1])"],
    ["f('A b',\"s\",'\\n\\001')", { quoted: true }, "f('A b', \"s\", '\\n\\001')"],
    ["(1+2)*3-(4-5)", {}, "(1 + 2) * 3 - (4 - 5)"],
    ["-(1)- -1-(-(-))", {}, "- 1 - -1 - - (-)"],
    ["f((a,b),(a:-b,c),[(a|b)])", {}, "f((a, b), a :- (b, c), [(a | b)])"],
    ["['|','.',',',f(|)]", { quoted: true }, "['|', ., ',', f(|)]"],
    ["a- -1+(- b)mod 2", { compact: true }, "a- -1+ -b mod 2"],
    ["[X[1],{a,b},p{x:1}]", {}, "[_1[1], {a, b}, p{x : 1}]"],
    ["[1+2]", { dotLists: true, ignoreOps: true }, ".(+(1, 2), [])"],
    ["'$VAR'(27)", { numberVars: true }, "B1"],
    ["a=b", { priority: 699 }, "(a = b)"],
    ["***", { fullStop: true }, "*** ."],
    ["[[1,2,3],[4,5],[6]]", { depth: 3 }, "[[1, ...], [...], ...]"],
    ["f(g(h(i)),1+2+3)", { depth: 2 }, "f(g(...), ... + ...)"],
  ];
  for (const [text, options, expected] of cases) {
    assert.equal(formatTerm(parse(text), options), expected);
  }
});

Deno.test("floats have 15 digits, or 17 when they must read back", () => {
  const cases: [number, string, string?][] = [
    [2 / 3, "0.666666666666667", "0.66666666666666663"],
    [0.1 + 0.2, "0.3", "0.30000000000000004"],
    [1e14, "100000000000000.0"],
    [1e15, "1e+15"],
    [0.0001, "0.0001"],
    [1.5e-7, "1.5e-7"],
    [1e-100, "1e-100"],
    // A tie goes to the even digit.
    [-12.5670928955078125, "-12.5670928955078", "-12.567092895507812"],
    [1234567890123445, "1.23456789012344e+15", "1234567890123445.0"],
    [100000000000000.5, "100000000000000.0", "100000000000000.5"],
    [-0, "-0.0"],
    [-Infinity, "-1.0Inf"],
  ];
  for (const [value, short, exact = short] of cases) {
    assert.deepEqual([formatFloat(value), formatFloat(value, true)], [short, exact]);
  }
});

Deno.test("cyclic terms and attributes are cut short", () => {
  const list = new Cons(1, NIL);
  list.tail = list;
  assert.equal(formatTerm(list), "[1, ...]");
  const [tree, variable] = [new Var(1), new Var(-2)];
  tree.ref = struct("f", tree, tree);
  assert.equal(formatTerm(tree), "f(..., ...)");
  const attributes = () => struct("a", variable);
  assert.equal(formatTerm(listOf([variable, variable]), { attributes }), "[_2{a(_2)}, _2]");
});

const NAMES = [
  ..."a e1 mod is dynamic - + \\+ :- ^ = .. . , | ; ! [] {} bin some pre squared ++".split(" "),
  ..."subscript with X _ é É 𝒳 € /* ./* % ' \" ` \\ __proto__".split(" "),
  ...["", "two words", "with attributes", "\n\0\x7f\u00a0"],
];

function randomTerm(random: Random, depth: number): Term {
  const subterms = () => random.list(random.int(1, 3), () => randomTerm(random, depth - 1));
  const leaves: (() => Term)[] = [
    () => atom(random.pick(NAMES)),
    () => new Str(random.pick(NAMES)),
    () => new Var(0),
    () => random.int(-2, 2),
    () => integer(BigInt(random.int(-9, 9)) ** 31n),
    () => rational(BigInt(random.int(-9, 9)), BigInt(random.int(1, 9))),
    () => new Float((random.next() - 0.5) * 10 ** random.int(-20, 20)),
  ];
  if (depth === 0 || random.chance(0.2)) return random.pick(leaves)();
  if (random.chance(0.2)) return listOf(subterms(), random.chance(0.7) ? NIL : subterms()[0]);
  return struct(random.pick(NAMES), ...subterms());
}

Deno.test("whatever is written with quotes reads back the same", () => {
  const operators = unusualOperators();
  const variableName = () => "_";
  const shape = (term: Term) => canonical(term).replace(/(?<!\d)_\d+/g, "_");
  return forSeeds(3000, (random) => {
    const term = randomTerm(random, 4);
    const text = formatTerm(term, {
      operators,
      variableName,
      quoted: true,
      compact: random.chance(0.5),
      ignoreOps: random.chance(0.1),
      dotLists: random.chance(0.1),
      fullStop: true,
    });
    assert.equal(shape(parse(text, operators)), shape(term), text);
  });
});
