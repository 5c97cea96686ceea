import assert from "node:assert/strict";
import { Clause } from "../../src/engine/clause.ts";
import { ClauseStore } from "../../src/engine/clause_store.ts";
import { atom, type Term, TRUE, Var } from "../../src/terms/term.ts";
import { forSeeds } from "../support/random.ts";
import { BareEngine } from "./support.ts";

Deno.test("a cursor yields the matching clauses as they were when it was made", () =>
  forSeeds(40, (random) => {
    const { m } = new BareEngine(0);
    const store = new ClauseStore();
    const args = (open: number): Term[] =>
      random.list(2, () => random.chance(open) ? m.newVar() : random.int(0, 5));
    let model: Clause[] = [];
    const checks = [];
    for (let step = 0; step < 400; step++) {
      const action = random.next();
      if (action < (step < 200 ? 0.55 : 0.2)) {
        const parts = { name: atom("p"), head: args(0.1), body: TRUE, matching: false };
        const clause = new Clause(parts, m.modules.user);
        const position = random.pick(["first", "last"] as const);
        store.add(clause, position);
        model = position === "first" ? [clause, ...model] : [...model, clause];
      } else if (action < 0.75 && model.length > 0) {
        const clause = random.pick([model[0], random.pick(model)]);
        assert.ok(store.remove(clause));
        model = model.filter((other) => other !== clause);
      } else {
        const call = args(0.4);
        const fits = (arg: Term, i: number) =>
          arg instanceof Var || call[i] instanceof Var || arg === call[i];
        checks.push({
          cursor: store.candidates(call),
          expected: model.filter(({ head }) => head.every(fits)),
        });
      }
    }
    assert.equal(store.size, model.length);
    for (const { cursor, expected } of checks) {
      for (const clause of expected) assert.ok(cursor.next() === clause);
      assert.equal(cursor.hasMore, false);
    }
  }));
