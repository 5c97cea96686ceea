import assert from "node:assert/strict";
import { SORTING_BUILTINS } from "../../../src/builtins/collections/sorting.ts";
import type { FunctionBuiltin } from "../../../src/engine/builtin.ts";
import { listItems, listOf } from "../../../src/terms/lists.ts";
import { atom, struct, type Term } from "../../../src/terms/term.ts";
import { BareEngine } from "../../engine/support.ts";
import { forSeeds } from "../../support/random.ts";

const { m } = new BareEngine(0);
const sort = (SORTING_BUILTINS["sort/4"] as FunctionBuiltin).run;

Deno.test("sort/4 is stable and exact whichever method the length and the keys select", () =>
  forSeeds(400, (random) => {
    const order = random.pick(["<", "=<", ">", ">="]);
    const position = random.int(0, 1);
    const pool = [-(2 ** 31), -1, 0, 1, 5, 2 ** 31 - 1, random.pick([7, 2 ** 40])];
    const keys = Array.from({ length: random.int(0, 60) }, () => random.pick(pool));
    const items = keys.map((key, i): Term => position === 0 ? key : struct("-", key, i));

    const ascending = [...new Set(keys)].sort((a, b) => a - b);
    const expected = (order.includes("<") ? ascending : ascending.reverse()).flatMap((key) =>
      items.filter((_, i) => keys[i] === key).slice(0, order.length === 1 ? 1 : undefined)
    );
    assert.deepEqual(listItems(sort(m, position, atom(order), listOf(items))!), expected);
  }));
