/** The engine's hot parts. Run with `deno bench -A bench/micro/engine_bench.ts`. */

import { Engine } from "../../mod.ts";

const PROGRAM = `
  :- lib(fd).
  app([], Ys, Ys).
  app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).
  fib(N, F) :- ( N < 2 -> F = N ; A is N - 1, B is N - 2, fib(A, X), fib(B, Y), F is X + Y ).
  appends :- length(L, 1000), ( for(_, 1, 1000), param(L) do app(L, [], _) ).
  retries :- between(1, 300, 1, I), between(1, 1000, 1, J), I + J < 0.
  retries.
  unifications :- ( for(I, 1, 100000) do T = f(I, g(_), [a, b]), same(T, f(_, g(I), [_, _])) ).
  same(X, Y) :- ( var(X) -> fail ; X = Y ).
  :- dynamic seen/1.
  updates :- ( for(I, 1, 20000) do assert(seen(I)) ), ( for(I, 1, 20000) do once(retract(seen(I))) ).
  follow(X) :- ( var(X) -> suspend(follow(X), 3, X->min) ; true ).
  wakings :- X :: 0..50000, follow(X), ( for(I, 1, 50000), param(X) do X #>= I ).
  postings :- ( for(I, 1, 20000) do \\+ \\+ ([X, Y, Z] :: 1..I + 9, X + 2 * Y #= Z, X #\\= Y + 1) ).
`;

const CASES = {
  "a list built in place, a million cells": "appends",
  "frames and arithmetic: fib(25)": "fib(25, _)",
  "choice points, 300,000 retries": "retries",
  "unifying structures, 100,000 times": "unifications",
  "20,000 asserts and indexed retracts": "updates",
  "suspending and waking, 50,000 times": "wakings",
  "posting and undoing a small model, 20,000 times": "postings",
};

const engine = new Engine();
await engine.load(PROGRAM);

for (const [name, goal] of Object.entries(CASES)) {
  Deno.bench(name, async () => {
    if (await engine.first(goal) === undefined) throw new Error(`${goal} failed`);
  });
}
