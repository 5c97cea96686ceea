import assert from "node:assert/strict";
import { Cost, type IntVar, Outcome, type Store, Wake } from "../../src/solver/mod.ts";
import { checkConstraint, range } from "./harness.ts";

interface Variant {
  readonly gap?: number;
  readonly wakesOn?: Wake;
  readonly prunesX?: boolean;
  readonly isEntailed?: (store: Store, x: IntVar, y: IntVar) => boolean;
  readonly remembers?: boolean;
}

/** Checks a propagator for `x < y`, with whatever bug `variant` plants in it. */
function check(variant: Variant): void {
  const { gap = 1, wakesOn = Wake.Bounds, prunesX = true, remembers = false } = variant;
  const { isEntailed = (store, x, y) => store.max(x) < store.min(y) } = variant;
  checkConstraint({
    domains: [range(0, 6), range(0, 6)],
    holds: ([x, y]) => x < y,
    consistency: "domain",
    post(store, [x, y]) {
      let floor = 0;
      return !store.same(x, y) && store.post({
        cost: Cost.Constant,
        subscribe: () => [x, y].forEach((variable) => store.watch(variable, wakesOn)),
        propagate() {
          floor = Math.max(remembers ? floor : 0, store.min(x) + gap);
          if (!store.setMin(y, floor)) return Outcome.Failed;
          if (prunesX && !store.setMax(x, store.max(y) - gap)) return Outcome.Failed;
          return isEntailed(store, x, y) ? Outcome.Entailed : Outcome.Fixpoint;
        },
        describe: () => ({ kind: "call", name: "less", args: [] }),
      });
    },
  });
}

Deno.test("the harness accepts a correct propagator", () => {
  assert.doesNotThrow(() => check({}));
});

const BUGS: Record<string, Variant> = {
  "accepts a non-solution": { gap: 0 },
  "loses a solution": { gap: 2 },
  "misses a wake": { wakesOn: Wake.Min | Wake.Fixed },
  "prunes less than it claims": { prunesX: false },
  "retires too early": { isEntailed: (store, x, y) => store.max(x) <= store.min(y) },
  "never retires": { isEntailed: () => false },
  "keeps state across backtracking": { remembers: true },
};

for (const [bug, variant] of Object.entries(BUGS)) {
  Deno.test(`the harness catches a propagator that ${bug}`, () => {
    assert.throws(() => check(variant), /fails the harness with seed 1/);
  });
}
