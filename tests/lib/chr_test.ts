import assert from "node:assert/strict";
import { forSeeds, type Random } from "../support/random.ts";
import { fixture } from "../toplevel/support.ts";

const NODES = 12;

const REACHABILITY = String.raw`
:- lib(ech).
:- option(already_in_store, off).
:- constraints edge/2, reach/2.
reach(X, Y) \ reach(X, Y) <=> true.
edge(X, Y) ==> reach(X, Y).
reach(X, Y), edge(Y, Z) ==> reach(X, Z).
`;

interface Action {
  readonly kind: "edge" | "merge" | "undone";
  readonly from: number;
  readonly to: number;
}

function randomAction(random: Random): Action {
  const kind = random.pick(["edge", "edge", "edge", "merge", "undone"] as const);
  return { kind, from: random.int(0, NODES - 1), to: random.int(0, NODES - 1) };
}

function goalOf({ kind, from, to }: Action): string {
  const [edge, merge] = [`edge(_N${from}, _N${to})`, `_N${from} = _N${to}`];
  return { edge, merge, undone: `( ${edge}, edge(_N${to}, _N0), ${merge}, fail ; true )` }[kind];
}

/** The size of the transitive closure, by brute force. */
function closureSize(actions: readonly Action[]): number {
  let classOf = Array.from({ length: NODES }, (_, node) => node);
  for (const { from, to } of actions.filter(({ kind }) => kind === "merge")) {
    classOf = classOf.map((it) => it === classOf[from] ? classOf[to] : it);
  }
  const reaches = classOf.map(() => new Set<number>());
  for (const { from, to } of actions.filter(({ kind }) => kind === "edge")) {
    reaches[classOf[from]].add(classOf[to]);
  }
  for (const targets of reaches) {
    for (const target of targets) reaches[target].forEach((next) => targets.add(next));
  }
  return reaches.reduce((sum, targets) => sum + targets.size, 0);
}

Deno.test("rules find every partner while variables are merged, bound and restored", async () => {
  const { toplevel, printed } = fixture();
  await toplevel.run(`open(string(${JSON.stringify(REACHABILITY)}), read, S), compile_stream(S).`);
  await forSeeds(40, async (random) => {
    const actions = random.list(20, () => randomAction(random));
    const goals = actions.map(goalOf);
    // Binding one node changes no count, but moves its constraints in the indexes.
    const value = random.pick(["1", "a", "f(_, [_])"]);
    goals.splice(random.int(0, goals.length), 0, `_N${random.int(0, NODES - 1)} = ${value}`);
    const count = "aggregate_all(count, chr_get_constraint(reach(_, _)), Count)";
    const reply = await toplevel.run(`${goals.join(", ")}, ${count}.`);
    assert.ok(reply.kind === "success", printed());
    assert.deepEqual(reply.answer.bindings, [{ name: "Count", value: `${closureSize(actions)}` }]);
  });
  toplevel.close();
});
