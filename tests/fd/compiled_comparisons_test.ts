/** A comparison that was taken apart by the compiler must do what one that is called does. */

import assert from "node:assert/strict";
import { forSeeds } from "../support/random.ts";
import { fdFixture } from "./support.ts";

const RELATIONS = ["#=", "#\\=", "#<", "#<=", "#>", "#>="];
const SHAPES = ["A # B", "A + B # C", "A # B - C", "A - 2 # C + B", "3 # A + B"];
const OPERANDS = [
  "X",
  "X",
  "Y",
  "Y",
  "0",
  "4",
  "-3",
  "1000000000",
  "Wide",
  "Free",
  "Colour",
  "red",
  "X + 1",
];
const DOMAINS = "X :: 1..9, Y :: [2, 4..7], Wide :: 0..2000000000, Colour :: [red, blue]";

Deno.test("compiled comparisons agree with called ones, whatever their operands turn out to be", async () => {
  const goals = SHAPES.flatMap((shape) => RELATIONS.map((it) => shape.replace("#", it)));
  const clauses = goals.map((goal, i) =>
    `hot${i}(A, B, C) :- ${goal}. cold${i}(A, B, C) :- call(${goal}).`
  );
  const { solve } = await fdFixture(`${clauses.join("\n")}
    warm(Goal) :- between(1, 100, 1, _), call(Goal, 1, 2, 3), fail ; true.
    result(Goal, Result) :- catch((Goal -> Result = yes ; Result = no), _, Result = error).`);
  for (const i of goals.keys()) await solve(`warm(hot${i})`);
  await forSeeds(600, async (random) => {
    const i = random.int(0, goals.length - 1);
    const operands = random.list(3, () => random.pick(OPERANDS));
    const run = (name: string) =>
      solve(`${DOMAINS}, result(${name}${i}(${operands}), R), delayed_goals(_G), length(_G, N)`);
    assert.deepEqual(await run("hot"), await run("cold"), `${goals[i]} on ${operands}`);
  });
});
