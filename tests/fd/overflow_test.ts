import assert from "node:assert/strict";
import { fdFixture } from "./support.ts";

const NARROW = "set_flag(fd_word_size, 32), X :: 0..2000000000";

async function warningsOf(...goals: string[]): Promise<string[]> {
  const { solve, printed } = await fdFixture();
  for (const goal of goals) await solve(goal);
  return printed().split("\n").filter((line) => line.startsWith("warning"));
}

Deno.test("a wrapped term is named, with its true range and the flag that avoids it", async () => {
  const [warning] = await warningsOf(`${NARROW}, 2 * X #> 5`);
  assert.match(warning, /2 \* X #> 5.* -5\.\.3999999995 .*32-bit.*fd_overflow, exact/);
});

const COUNTS = [
  ["one for each goal", 2, `${NARROW}, (2*X #>= 5 ; 3*X #>= 5)`, `${NARROW}, 2*X #>= 5`],
  ["none for a term that fits", 0, `${NARROW}, X #>= 5`],
  ["none in exact arithmetic", 0, `set_flag(fd_overflow, exact), ${NARROW}, 2*X #>= 5`],
  ["one for a product beyond any domain", 1, "[X, Y] :: 1..100000, X * Y #> 7"],
  ["none for a product that its constraint bounds", 0, "[X, Y] :: 1..100000, X * Y #< 700"],
] as const;

for (const [name, count, ...goals] of COUNTS) {
  Deno.test(`warnings: ${name}`, async () => {
    assert.equal((await warningsOf(...goals)).length, count);
  });
}
