import assert from "node:assert/strict";
import { forSeeds, type Random } from "../support/random.ts";
import { session } from "./support.ts";

const VARIABLES = ["A", "B", "C", "D"];

/** Each is laid out as the writer lays it out. */
function randomConstraint(random: Random): string {
  const [x, ...others] = VARIABLES.toSorted(() => random.next() - 0.5);
  const [y, z] = others;
  const n = random.int(1, 6);
  return random.pick([
    `${x} #< ${y}`,
    `${x} #> ${n}`,
    `${x} #<= ${n}`,
    `${x} #\\= ${y}`,
    `${x} #\\= ${n}`,
    `${x} #= ${y} + ${n}`,
    `${x} + ${y} #= ${2 * n}`,
    `${x} #= ${n} #\\/ ${y} #= ${n}`,
    `element(${x}, [3, 1, 4, 1, 5], ${y})`,
    `alldifferent([${x}, ${y}, ${z}])`,
  ]);
}

Deno.test("the set that why/1 reports fails, and no smaller part of it does", async () => {
  const { ask } = session();
  // Every part is posted on wide domains, so that leaving out a declaration leaves one.
  const wide = `[${VARIABLES.join(", ")}] :: -50 .. 50`;
  const post = (constraints: string[]): string => `(${[wide, ...constraints].join(", ")})`;
  let explained = 0;
  await forSeeds(150, async (random) => {
    const constraints = VARIABLES.map((name) => `${name} :: 0 .. ${random.int(3, 7)}`)
      .concat(random.list(random.int(3, 9), () => randomConstraint(random)));
    const goal = `${wide}, why((${constraints.join(", ")}))`;
    const { kind, output } = await ask(goal);
    assert.equal(kind, (await ask(post(constraints))).kind, goal);
    if (kind === "success") return;
    explained++;
    const set = Array.from(output.matchAll(/^ {4}(\S.*)$/gm), ([, text]) => text);
    const context = `${goal}\n${output}`;
    assert.ok(set.every((it) => constraints.includes(it)), context);
    assert.match(output, /^The domain of [A-D] became empty\.$/m, context);
    assert.equal((await ask(post(set))).kind, "failure", context);
    for (let i = 0; i < set.length; i++) {
      assert.equal((await ask(post(set.toSpliced(i, 1)))).kind, "success", context);
    }
  });
  assert.ok(explained > 50);
});

Deno.test("why/1 finds a cycle among many constraints, and blames only its members", async () => {
  const { ask } = session(`
    chain(N) :-
        length(L, N),
        L :: 1..1000000,
        ( fromto(L, [A, B|T], [B|T], [_]) do A #< B ),
        L = [First, _, Third|_],
        Third #< First.`);
  await ask("compile(model)");
  const { output } = await ask("why(chain(200))");
  assert.deepEqual(output.match(/^ {4}.*$/gm), [
    "    model.ecl:5: A #< B  (call 1)",
    "    model.ecl:5: A #< B  (call 2)",
    "    model.ecl:7: Third #< First",
  ]);
});

Deno.test("why/2 stops a goal that never ends", async () => {
  const { kind, output } = await session().ask("why((repeat, fail), 0.05)");
  assert.equal(kind, "failure");
  assert.match(output, /still running after 0.05 s/);
});

Deno.test("why/2 says when its set may not be minimal", async () => {
  // Without the domains, propagation takes a step for each of a billion values.
  const { output } = await session().ask("why(([X, Y] :: 1..9, X #> abs(Y), Y #> X), 0.5)");
  assert.match(output, /X #> abs\(Y\)\n {4}Y #> X\n[^]*may not be minimal/);
});

Deno.test("why/1 blames a wrapped term only if exact arithmetic would succeed", async () => {
  const { ask } = session();
  await ask("set_flag(fd_word_size, 32)");
  const model = "X :: 40000..40001, Y :: 0..1, 60000 * X #>= Y";
  assert.match((await ask(`why((${model}))`)).output, /60000 \* X #>= Y\n[^]*wraps around/);
  assert.equal((await ask("get_flag(fd_overflow, wrap)")).kind, "success");
  const sound = await ask("why((X :: 1..50000, Y :: 0..1, 60000 * X #\\= Y, Y #> 1))");
  assert.doesNotMatch(sound.output, /to blame/);
});

Deno.test("why/1 says when the goal cannot be run again", async () => {
  const goal = "setval(n, 3), why((X :: 1..3, getval(n, N), decval(n), X #> N))";
  const { output } = await session().ask(goal);
  assert.match(output, /side effects[^]*X #> N/);
});

Deno.test("why/1 lists the constraints that failed most first", async () => {
  const { output } = await session().ask(
    "why(([A, B, C, D] :: 1..3, A #>= 1, alldifferent([A, B, C, D]), labeling([A, B, C, D])))",
  );
  assert.match(output, /fails in search[^]*\n +6 {2}alldifferent\(\[A, B, C, D\]\)\n$/);
});
