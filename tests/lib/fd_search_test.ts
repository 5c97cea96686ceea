import assert from "node:assert/strict";
import { forSeeds, type Random } from "../support/random.ts";
import { fixture } from "../toplevel/support.ts";

const SELECTIONS = [
  "input_order",
  "first_fail",
  "anti_first_fail",
  "smallest",
  "largest",
  "occurrence",
  "most_constrained",
  "max_regret",
];

const ORDERS = [
  "min",
  "max",
  "reverse_min",
  "reverse_max",
  "middle",
  "median",
  "split",
  "reverse_split",
  "interval",
  "random",
];

const VARIABLES = ["_A", "_B", "_C", "_D"];
const ENTRIES = "[_A, _B, 2, _C, _D]";

function randomModel(random: Random): string {
  const domains = VARIABLES.map((x) => `${x} :: [0, ${random.list(4, () => random.int(-3, 6))}]`);
  const constraints = random.list(3, () => {
    const [x, y] = [random.pick(VARIABLES), random.pick(VARIABLES)];
    return random.pick([
      `${x} #\\= ${y} + 1`,
      `${x} #< ${y} + 3`,
      `suspend(${x} #\\= 2 * ${y} + 1, 3, ${x}->inst)`,
    ]);
  });
  return [...domains, ...constraints].join(", ");
}

function randomMethod(random: Random): string {
  const rest = `${random.pick(["bbs", "lds"])}(${random.int(0, 3)})`;
  const limit = random.int(1, 9);
  return random.pick(["complete", rest, `dbs(${limit % 4}, ${rest})`, `credit(${limit}, ${rest})`]);
}

/** Checks that two goals give equal lists `_One` and `_Other` on random models. */
async function agree(goals: (random: Random) => string): Promise<void> {
  const { toplevel, printed } = fixture();
  await toplevel.run("lib(fd), lib(fd_search).");
  await forSeeds(120, async (random) => {
    const goal = `${randomModel(random)}, ${goals(random)}, _One == _Other.`;
    assert.equal((await toplevel.run(goal)).kind, "success", `${goal}\n${printed()}`);
  });
  toplevel.close();
}

Deno.test("every complete search finds just the solutions of labeling/1", () =>
  agree((random) => {
    const strategy = `${random.pick(SELECTIONS)}, indomain_${random.pick(ORDERS)}`;
    return `_L = ${ENTRIES}, findall(_L, labeling(_L), _One),
      findall(_L, search(_L, 0, ${strategy}, complete, []), _Found), msort(_Found, _Other)`;
  }));

Deno.test("the solver and the engine visit the same solutions, with the same counts", () =>
  agree((random) => {
    const [select, order] = [random.pick(SELECTIONS), random.pick(ORDERS)];
    const method = randomMethod(random);
    const options = `[backtrack(_N)${random.chance(0.3) ? ", nodes(30)" : ""}]`;
    const all = (choice: string, result: string): string =>
      `seed(1), findall(_L - _N, search(_L, 0, ${select}, ${choice}, ${method}, ${options}), ${result})`;
    return `_L = ${ENTRIES}, ${all(`indomain_${order}`, "_One")},
      ${all(`indomain(${order})`, "_Other")}`;
  }));
