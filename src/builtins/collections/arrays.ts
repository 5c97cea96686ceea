/** Arrays, which are compound terms named `[]`, and conversions between collections. */

import { collect, flattenInto } from "../../engine/arithmetic/collections.ts";
import { NEEDS_PREDICATE } from "../../engine/arithmetic/evaluate.ts";
import { SUBSCRIPT, subscript } from "../../engine/arithmetic/subscript.ts";
import { type Builtins, det, Detour, fn, simple } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../../terms/cycles.ts";
import { ErrorId, instantiationFault, PrologError, rangeError } from "../../terms/errors.ts";
import { expectInt, unexpected } from "../../terms/expect.ts";
import { listItems, listOf } from "../../terms/lists.ts";
import {
  atom,
  compound,
  Cons,
  deref,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from "../../terms/term.ts";
import { freshVariables, reserve } from "../allocation.ts";
import { leaveToIs } from "../arithmetic.ts";

/** The elements of a dereferenced array, which are not dereferenced themselves. */
export function arrayElements(array: Term): readonly Term[] {
  if (array instanceof Struct && array.name === NIL) return array.args;
  if (array === NIL) return [];
  throw unexpected(array, "an array");
}

function newArray(m: Machine, sizes: number[]): Term {
  if (sizes.length === 0) throw rangeError("an array needs a dimension");
  if (sizes.some((size) => size < 0)) throw rangeError("a dimension is negative");
  if (sizes.includes(0)) return NIL;
  let cells = freshVariables(m, sizes.reduce((product, size) => product * size));
  for (const size of sizes.toReversed()) {
    const rows: Term[] = [];
    for (let i = 0; i < cells.length; i += size) {
      rows.push(new Struct(NIL, cells.slice(i, i + size)));
    }
    cells = rows;
  }
  return cells[0];
}

/** The sizes of an array, of its first element, and so on. */
function dimensions(array: Term): number[] {
  if (arrayElements(array).length === 0) return [0];
  const sizes: number[] = [];
  for (let row = array; row instanceof Struct && row.name === NIL; row = deref(row.args[0])) {
    if (sizes.push(row.args.length) === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(array);
  }
  return sizes;
}

function dim(m: Machine, array: Term, sizes: Term): boolean {
  return array instanceof Var
    ? m.bind(array, newArray(m, listItems(sizes).map(expectInt)))
    : m.unify(sizes, listOf(dimensions(array)));
}

function element(m: Machine, array: Term, indices: Term): Term {
  try {
    return subscript(m, array, indices);
  } catch (thrown) {
    throw leaveToIs(m, thrown, new Struct(SUBSCRIPT, [array, indices]));
  }
}

function arrayOf(m: Machine, items: Term[]): Term {
  reserve(m, items.length);
  return compound(NIL, items);
}

function arrayList(m: Machine, array: Term, list: Term): boolean {
  if (array instanceof Var) return m.bind(array, arrayOf(m, listItems(list)));
  const items = arrayElements(array);
  m.spend(items.length);
  return m.unify(list, listOf(items));
}

/** The elements of an array without `levels` of its nesting; without any if that is negative. */
function flatElements(array: Term, levels: number): Term[] {
  const leaves: Term[] = [];
  for (const item of arrayElements(array)) flattenInto(leaves, item, levels, false);
  return leaves;
}

/** The elements of a collection, the variable that hides some, or `undefined` for another term. */
function elementsOf(m: Machine, collection: Term): Term[] | Var | undefined {
  const items: Term[] = [];
  try {
    const end = collect(m, collection, items);
    m.spend(items.length);
    return end === NIL ? items : end instanceof Var ? end : undefined;
  } catch (thrown) {
    throw thrown === NEEDS_PREDICATE ? new PrologError(ErrorId.UndefinedArithmetic) : thrown;
  }
}

/** Unifies `result` with what `build` makes of the elements. The goal waits until they are known. */
function convert(
  m: Machine,
  collection: Term,
  result: Term,
  build: (items: Term[]) => Term,
): boolean {
  const items = elementsOf(m, collection);
  if (!(items instanceof Var)) return items !== undefined && m.unify(result, build(items));
  throw new Detour((k, module, goal) =>
    m.call(struct("suspend", goal, 0, struct("->", items, atom("inst"))), module, k)
  );
}

export const ARRAY_BUILTINS: Builtins = {
  "dim/2": det(dim),
  "subscript/3": simple(fn(element)),
  "array_list/2": det(arrayList),
  "array_concat/3": fn((m, a, b) => arrayOf(m, arrayElements(a).concat(arrayElements(b)))),
  "array_flat/3": fn((m, levels, array) => arrayOf(m, flatElements(array, expectInt(levels)))),
  "flatten_array/2": fn((_, array) => listOf(flatElements(array, -1))),
  "collection_to_list/2": fn((m, collection) => {
    const items = elementsOf(m, collection);
    if (items instanceof Var) throw instantiationFault();
    return items && listOf(items);
  }),
  "eval_to_complete_list/2": det((m, collection, list) => convert(m, collection, list, listOf)),
  "eval_to_list/2": det((m, collection, list) =>
    collection instanceof Var || collection instanceof Cons
      ? m.unify(collection, list)
      : convert(m, collection, list, listOf)
  ),
  "eval_to_array/2": det((m, collection, array) =>
    collection instanceof Var && !(array instanceof Var)
      ? arrayList(m, array, collection)
      : convert(m, collection, array, (items) => arrayOf(m, items))
  ),
};
