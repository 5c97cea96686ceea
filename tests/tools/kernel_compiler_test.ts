import assert from "node:assert/strict";
import { Program } from "../../tools/kernel/program.ts";
import { forSeeds, type Random } from "../support/random.ts";

/** Compiles the body of a method of two numbers. */
function compile(body: string): (a: number, b: number) => number {
  const text =
    `const LIMIT = 5;\nclass Example {\n  f(a: number, b: number): number {\n${body}\n}}`;
  const { bytes } = new Program({
    store: ["example.ts"],
    functions: [],
    propagators: [],
    namespaces: { Math },
    outside: {},
    entries: [".f"],
  }, () => text);
  const memory = () => new WebAssembly.Memory({ initial: 1, maximum: 2 ** 16, shared: true });
  const host = { cells: memory(), trail: memory() };
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), { host }).exports.f as never;
}

const EDGES = [0, 1, -1, 2, 31, 32, -33, 1000, 2 ** 31 - 1, -(2 ** 31)];

function assertLikeJavaScript(body: string): void {
  const compiled = compile(body);
  const plain = new Function("a", "b", `const LIMIT = 5; ${body}`);
  const store = { cells: new Int32Array(16) };
  for (const a of EDGES) {
    for (const b of EDGES) {
      assert.equal(compiled(a, b), plain.call(store, a, b) | 0, `${body} on ${a}, ${b}`);
    }
  }
}

/** Its value stays far below 2^53, where JavaScript would round. */
function expression(random: Random, depth: number): string {
  if (depth === 0) return random.pick(["a", "b", "3", "LIMIT", "0x7fffffff", "4294967296"]);
  const [x, y, z] = random.list(3, () => expression(random, random.int(0, depth - 1)));
  const operator = random.pick("+ - & | ^ << >> >>>".split(" "));
  const relation = random.pick("< <= > >= === !==".split(" "));
  return random.pick([
    `(${x} ${operator} ${y})`,
    `(a ${operator} b ${random.pick(["+", "&", "<<"])} ${z})`,
    `(${x} * -3)`,
    `(${random.pick(["-", "~"])}${x})`,
    `(+(${x} ${relation} ${y}))`,
    `(${x} ${relation} ${y} ${random.pick(["&&", "||"])} !${z} ? ${y} : ${z})`,
    `Math.${random.pick(["min", "max", "imul"])}(${x}, ${y})`,
    `Math.${random.pick(["floor", "ceil"])}(${x} / 7)`,
    `((${x} / -7) | 0)`,
    `Math.clz32(${x})`,
  ]);
}

Deno.test("compiled expressions have JavaScript's values, beyond 32 bits too", () =>
  forSeeds(300, (random) => {
    const value = expression(random, 4);
    assertLikeJavaScript(`const value = ${value}; return value ^ Math.floor(value / 4294967296);`);
  }));

const STATEMENTS = {
  "for, continue and break": `let sum = 0;
    for (let i = 0; i < 40; i++) {
      if (i === a) continue;
      for (let j = 0; j < i; j += 2) if (j > b) break; else sum += j;
      if (i === b) break;
    }
    return sum;`,
  "while and do": `let n = 0;
    while (b > 0) { b >>= 3; n++; }
    do { if (++n & 1) continue; a >>>= 5; } while (a !== 0 && n < 30);
    return n;`,
  "a name that is declared again": "const x = a; { const x = b; a = x; } return x - 2 * a;",
  "steps before and after": "let x = a; const y = x++ + 2 * --b; return x + 3 * y + b;",
  "a test that changes what is selected": "let x = a; return --x > b ? x : -x;",
  "cells, which hold 32 bits": `const cells = this.cells;
    const whole = cells[3] = a + b;
    cells[(a & 1) + LIMIT] -= b;
    return cells[5] + +(whole === cells[3]);`,
};

for (const [name, body] of Object.entries(STATEMENTS)) {
  Deno.test(`the kernel's compiler handles ${name}`, () => assertLikeJavaScript(body));
}

Deno.test("what the kernel cannot do is refused, with its place", () => {
  const refusals: [string, RegExp][] = [
    ["return [a][0];", /example.ts, .f: expected an operand and not "\[" in line 4/],
    ["return a / b;", /must be rounded first/],
    ["return helper(a);", /helper is neither in the kernel nor outside it/],
    ["return Math.sin(a);", /Math.sin is not supported/],
    ["return this.cells;", /the memory is used as a number/],
  ];
  for (const [body, message] of refusals) assert.throws(() => compile(body), message);
});
