import assert from "node:assert/strict";
import { det } from "../../src/engine/builtin.ts";
import { BareEngine } from "./support.ts";

const LOOPS = {
  "a cut after a call": "step(_, Y) :- pick(Y), !.",
  "if-then-else around a call": "step(_, Y) :- (pick(Y) -> true ; true).",
  "catch/3": "step(_, Y) :- catch(Y = 1, _, true).",
  "setarg/3": "step(T, _) :- setarg(1, T, x).",
  "a goal that suspends and wakes": "step(_, Y) :- suspend(true, 0, Y->inst), Y = 1.",
};

for (const [name, step] of Object.entries(LOOPS)) {
  Deno.test(`the trail stays short in a deterministic loop with ${name}`, async () => {
    const engine = new BareEngine(40).load(`pick(1). pick(2). ${step}
      loop(0, _) :- !.
      loop(N, T) :- step(T, _), measure, M is N - 1, loop(M, T).`);
    let highest = 0;
    const measure = det((m) => (highest = Math.max(highest, m.trailTop)) >= 0);
    engine.m.modules.user.builtins.push({ "measure/0": measure });
    assert.deepEqual(await engine.solve("loop(150000, f(x))."), ["loop(150000, f(x))", "failure"]);
    assert.ok(highest < 40000, `the trail reached ${highest} entries`);
  });
}

Deno.test("backtracking works after the trail has been compacted", async () => {
  const engine = new BareEngine(40).load(`pick(1). pick(2).
    churn(0) :- !.
    churn(N) :- once(pick(_)), M is N - 1, churn(M).
    go(X, Y, T) :- pick(X), setarg(1, T, X), churn(30000), pick(Y), setarg(2, T, Y), churn(30000).`);
  const answers = [[1, 1], [1, 2], [2, 1], [2, 2]].map(([x, y]) => `go(${x}, ${y}, t(${x}, ${y}))`);
  assert.deepEqual(await engine.solve("go(X, Y, t(0, 0))."), [...answers, "failure"]);
});

Deno.test("a signal stops a goal that catches everything, and the program is intact", async () => {
  const engine = new BareEngine(40).load("spin :- spin. fact(1).");
  const [query] = engine.query("repeat, catch(spin, _, true), fail.");
  const controller = new AbortController();
  setTimeout(() => controller.abort());
  assert.deepEqual(await query.next(controller.signal), { kind: "interrupted" });
  assert.deepEqual(await engine.solve("fact(X)."), ["fact(1)", "failure"]);
});

Deno.test("a query knows whether choice points are left", async () => {
  const [query] = new BareEngine(40).load("pick(1). pick(2).").query("pick(X).");
  await query.next();
  assert.equal(query.hasAlternatives, true);
  await query.next();
  assert.equal(query.hasAlternatives, false);
});

Deno.test("two engines share no definitions", async () => {
  const first = new BareEngine(0).load("who(first).");
  const second = new BareEngine(0).load("who(second).");
  assert.deepEqual(await first.solve("who(X)."), ["who(first)", "failure"]);
  assert.deepEqual(await second.solve("who(X)."), ["who(second)", "failure"]);
});
