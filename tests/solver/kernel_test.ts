import assert from "node:assert/strict";
import { installKernel } from "../../src/solver/kernel/mod.ts";
import * as solver from "../../src/solver/mod.ts";
import { Domain, type IntVar, MAX_VALUE, Search, Step, Store } from "../../src/solver/mod.ts";
import { generate, OUTPUT } from "../../tools/kernel/build.ts";
import { forSeeds, Random } from "../support/random.ts";
import { kernelStore, range, solutions } from "./harness.ts";

Deno.test("the kernel is compiled from the present source (if not, run `deno task kernel`)", () => {
  assert.ok(Deno.readTextFileSync(OUTPUT).replaceAll("\r", "") === generate());
});

/** A word, a bitset, a list of intervals or a plain interval, anywhere among the 32-bit values. */
function randomDomain(random: Random, centre: number): Domain {
  const width = random.pick([1, 6, 6, 31, 40, 700, 30_000]);
  const low = Math.max(-MAX_VALUE, Math.min(centre - random.int(0, width), MAX_VALUE - width));
  if (random.chance(0.4)) return Domain.interval(low, low + width);
  return Domain.of([centre, ...random.list(12, () => low + random.int(0, width))]);
}

function postRandom(store: Store, random: Random, variables: IntVar[]): boolean {
  const [x, y, z] = random.list(3, () => random.pick(variables));
  const gap = random.pick([0, 1, -2, 33, 2 ** 31 - 2, 2 - 2 ** 31]);
  const truth = store.newVariable(0, 1);
  const relation = random.pick<solver.Relation>(["=", "\\=", "=<"]);
  const some = random.list(random.int(2, 4), () => random.pick(variables));
  const coefficients = some.map(() => random.pick([1, -1, 1, -1, 3, -7, 70_000, 2 ** 33]));
  const term = { coefficients, variables: some, constant: random.int(-9, 9) };
  const table = random.list(40, () => store.min(y) + random.pick([0, 1, 5, 50]))
    .map((entry) => Math.min(entry, MAX_VALUE));
  return random.pick([
    () => solver.postLinear(store, term, relation),
    () => solver.postReifiedLinear(store, term, relation, truth),
    () => solver.postLessEqual(store, x, gap, y),
    () => solver.postNotEqual(store, x, gap, y),
    () => solver.postNoOverlap(store, x, 2, y, gap),
    () => solver.postAllDifferent(store, [...new Set(some)]),
    () => solver.postReifiedValue(store, x, store.max(x), truth),
    () => solver.postReifiedLimit(store, x, store.min(x), truth),
    () => solver.postReifiedEqual(store, x, y, truth),
    () => solver.postElement(store, store.newVariable(1, 40), table, y),
    () => solver.postProduct(store, x, y, store.newVariable(-MAX_VALUE, MAX_VALUE)),
    () => solver.postProduct(store, x, y, z),
    () => solver.postAbsolute(store, x, y),
    () => solver.postMinimum(store, x, y, z),
    () => solver.postAtMost(store, 1, some, store.min(x)),
    () => solver.unify(store, x, y),
  ])();
}

/** All that can be seen of the first steps of a search on a random model. */
function history(store: Store, seed: number): unknown[] {
  const random = new Random(seed);
  const centre = random.pick([0, 0, 3, -40, 46_000, MAX_VALUE, -MAX_VALUE]);
  const variables = random.list(5, () => store.newVariableIn(randomDomain(random, centre)));
  const events: unknown[] = [];
  if (random.chance(0.3)) {
    const note = (...details: number[]) => void events.push(details);
    store.monitor = { ran: note, pruned: note, failed: note };
  }
  for (let count = random.int(1, 5); count > 0; count--) {
    store.origin = count;
    if (!postRandom(store, random, variables)) return events;
  }
  const search = new Search(store, variables);
  for (
    let steps = 0, step;
    steps < 12 && step !== Step.Exhausted && step !== Step.Paused;
    steps++
  ) {
    step = search.next();
    const domains = step === Step.Solved ? variables.map((x) => store.min(x)) : [];
    events.push([step, domains, store.nodes, store.backtracks, store.propagations]);
  }
  return events;
}

Deno.test("the kernel takes the very steps that the same source takes as JavaScript", () =>
  forSeeds(Number(Deno.env.get("SEEDS") ?? 600), (random) => {
    const seed = random.int(1, 2 ** 30);
    assert.deepEqual(history(kernelStore(), seed), history(new Store(), seed));
  }));

Deno.test("a store moves to the kernel between two solutions, with its marks intact", () => {
  const store = new Store();
  const xs = range(1, 5).map(() => store.newVariable(1, 5));
  solver.postAllDifferent(store, xs);
  const expected = solutions(store, xs);
  const search = new Search(store, xs);
  const found = [];
  while (search.next() !== Step.Exhausted) {
    if (found.push(xs.map((x) => store.min(x))) === 7) assert.ok(installKernel(store));
  }
  assert.deepEqual(found, expected);
  assert.equal(found.length, 120);
});

Deno.test("the cells and the trail grow in the midst of the kernel's propagation", () => {
  const store = kernelStore();
  const hub = store.newVariable(0, 8000);
  const others = range(1, 9000).map(() => store.newVariable(0, 8000));
  for (const x of others) solver.postNotEqual(store, hub, 0, x);
  const mark = store.checkpoint();
  // Each gets its first hole, and with it a bitset.
  assert.ok(store.fix(hub, 77) && store.settle());
  assert.ok(others.every((x) => store.size(x) === 8000 && !store.contains(x, 77)));
  store.restore(mark);
  assert.ok(others.every((x) => store.size(x) === 8001));
});
