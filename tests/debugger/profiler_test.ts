import assert from "node:assert/strict";
import { session } from "./support.ts";

const PROGRAM = `
pick(1). pick(2). pick(3).
count(0) :- !.
count(N) :- M is N - 1, count(M).
last(X) :- pick(X), count(10), X >= 3.
clash(X, Y) :-
    [X, Y] :: 1..2,
    findall(_, (
        X #\\= Y,
        X + Y #\\= 3,
        labeling([X, Y])
    ), []).
`;

/** The numbers on the line of the report that ends with `name`. */
function row(report: string, name: string): number[] {
  const line = report.split("\n").find((it) => it.endsWith(`  ${name}`));
  assert.ok(line !== undefined, `${name} is missing from\n${report}`);
  return line.slice(0, -name.length).trim().split(/%?\s+|%$/).filter(Boolean).map(Number);
}

Deno.test("profile/1 counts calls and redos, and shares out the host's time", async () => {
  let clock = 0;
  const { ask } = session(PROGRAM, { now: () => clock++ });
  await ask("compile(model)");
  const { kind, output } = await ask("profile(last(X)), X == 3");
  assert.equal(kind, "success");
  const rows = ["last/1", "pick/1", "count/1"].map((name) => row(output, name));
  assert.deepEqual(rows.map((it) => it.slice(0, 2)), [[1, 0], [1, 2], [33, 0]]);
  assert.ok(rows[2][2] > 50);
  assert.equal(Math.round(rows.reduce((sum, it) => sum + it[2], 0)), 100);
});

Deno.test("profile/1 gives each constraint its own line, also inside a goal argument", async () => {
  const { ask } = session(PROGRAM);
  await ask("compile(model)");
  const { output } = await ask("profile(clash(_, _))");
  assert.match(output, /Nodes: 2, backtracks: 2,/);
  const [unequal, sum] = ["model.ecl:9: X #\\= Y", "model.ecl:10: X + Y #\\= 3"]
    .map((name) => row(output, name));
  assert.equal(unequal[1] + sum[1], 2, "one of them fixes Y for each value of X");
  assert.equal(unequal[2] + sum[2], 2, "and the other fails");
});

for (const [goal, kind] of [["fail", "failure"], ["throw(ball)", "error"]]) {
  Deno.test(`profile/1 reports when its goal ends in ${kind}`, async () => {
    const reply = await session().ask(`profile((length(_, 1), ${goal}))`);
    assert.equal(reply.kind, kind);
    assert.match(reply.output, /^The goal did not succeed[^]*length\/2/);
  });
}

Deno.test("a cycle's failure counts against one of its members", async () => {
  const { output } = await session().ask("profile((X #> Y, U #> X, V #> Y, W #> U, Y #> X))");
  const failures = (name: string): number => row(output, name)[2];
  assert.equal(failures("X #> Y") + failures("Y #> X"), 1);
});
