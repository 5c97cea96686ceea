/** What expanded do-loops call: see `src/engine/loops/specifiers.ts`. */

import { isArray } from "../engine/arithmetic/collections.ts";
import { evaluate, NEEDS_PREDICATE } from "../engine/arithmetic/evaluate.ts";
import { flooredQuotient } from "../engine/arithmetic/integers.ts";
import { add, maximum, multiply, subtract } from "../engine/arithmetic/operations.ts";
import { type Builtin, type Builtins, det, fn, simple } from "../engine/builtin.ts";
import { illegalIterator } from "../engine/loops/iterator.ts";
import type { Machine } from "../engine/machine.ts";
import { rejectCycles } from "../terms/cycles.ts";
import { arithmeticError, ErrorId, PrologError } from "../terms/errors.ts";
import { expectInt } from "../terms/expect.ts";
import { listItems, listOf } from "../terms/lists.ts";
import { Cons, deref, NIL, Struct, struct, type Term } from "../terms/term.ts";
import { expectInteger } from "./arithmetic.ts";
import { arrayElements } from "./collections/arrays.ts";

/** An array with this many dimensions may well contain itself. */
const SUSPICIOUS_DEPTH = 16;

/** The first value of a `for` loop's index that is past its limit. */
function stopValue(first: Term, limit: Term, increment: Term): Term {
  const from = expectInteger(first);
  const to = expectInteger(limit);
  const step = expectInteger(increment);
  if (step === 0) throw arithmeticError("the loop's increment is zero");
  return add(from, multiply(step, maximum(0, add(flooredQuotient(subtract(to, from), step), 1))));
}

/** Calls `visit` with each element of nested arrays and its indices, which it must not keep. */
function forEachElement(array: Term, visit: (element: Term, indices: number[]) => void): void {
  const rows = [arrayElements(array)];
  const indices = [0];
  while (rows.length > 0) {
    const level = rows.length - 1;
    if (indices[level] === rows[level].length) {
      rows.pop();
      indices.pop();
      continue;
    }
    const element = deref(rows[level][indices[level]++]);
    if (isArray(element)) {
      rows.push(arrayElements(element));
      if (indices.push(0) === SUSPICIOUS_DEPTH) rejectCycles(element);
    } else {
      visit(element, indices);
    }
  }
}

/** The list of what `describe` makes of each element. */
function listOfElements(describe: (element: Term, indices: number[]) => Term): Builtin {
  return fn((m, array) => {
    const items: Term[] = [];
    forEachElement(array, (element, indices) => items.push(describe(element, indices)));
    m.spend(items.length);
    return listOf(items);
  });
}

function boundValue(m: Machine, expression: Term): number {
  try {
    return expectInt(evaluate(m, expression));
  } catch (thrown) {
    throw thrown === NEEDS_PREDICATE ? new PrologError(ErrorId.UndefinedArithmetic) : thrown;
  }
}

/**
 * Starts `multifor`. `size` is the number of indices, or 0 if only the bounds can tell. `ranges`
 * becomes an array of three arrays: the first values, the limits and the increments.
 */
function startMultiFor(m: Machine, size: Term, args: Term[]): boolean {
  const [ranges, first] = args.slice(3);
  const bounds = args.slice(0, 3).map((it) =>
    it instanceof Cons || it === NIL ? listItems(it) : it
  );
  const lists = bounds.filter((bound) => Array.isArray(bound));
  const count = expectInt(size) || (lists[0]?.length ?? 0);
  if (count === 0 || lists.some((list) => list.length !== count)) {
    throw illegalIterator("multifor needs a list, and its lists must have one length");
  }
  const [from, to, by] = bounds.map((bound): number[] =>
    Array.isArray(bound)
      ? bound.map((item) => boundValue(m, item))
      : new Array(count).fill(boundValue(m, bound))
  );
  if (by.includes(0)) throw arithmeticError("the loop's increment is zero");
  const isEmpty = from.some((start, i) => (to[i] - start) * by[i] < 0);
  return m.unify(ranges, new Struct(NIL, [from, to, by].map((row) => new Struct(NIL, row)))) &&
    m.unify(first, isEmpty ? NIL : listOf(from));
}

/** The list of indices that follows `current`, or `[]`. It fails if `current` is past the end. */
function nextIndices(current: Term, ranges: Term): Term | undefined {
  if (current === NIL) return undefined;
  const [from, to, by] = (ranges as Struct).args.map((row) => (row as Struct).args as number[]);
  const indices = listItems(current) as number[];
  for (let i = indices.length - 1; i >= 0; i--) {
    indices[i] += by[i];
    if ((to[i] - indices[i]) * by[i] >= 0) return listOf(indices);
    indices[i] = from[i];
  }
  return NIL;
}

/** Has the errors of a helper name the iterator that the program wrote, `Name(_, Args...)`. */
function blaming<T>(name: string, args: Term[], m: Machine, helper: () => T): T {
  try {
    return helper();
  } catch (thrown) {
    if (!(thrown instanceof PrologError)) throw thrown;
    throw new PrologError(thrown.id, thrown.detail, struct(name, m.newVar(), ...args));
  }
}

export const LOOP_BUILTINS: Builtins = {
  "$for_stop/4": simple(
    fn((m, from, to, step) =>
      typeof from === "number" && typeof to === "number" && step === 1
        ? add(Math.max(to, from - 1), 1)
        : blaming("for", [from, to, step], m, () => stopValue(from, to, step))
    ),
  ),
  "$elements/2": listOfElements((element) => element),
  "$indices/2": listOfElements((_, indices) => listOf(indices)),
  "$multifor/6": det((m, size, ...args) =>
    blaming("multifor", args.slice(0, 3), m, () => startMultiFor(m, size, args))
  ),
  "$multifor_next/3": simple(fn((_, current, ranges) => nextIndices(current, ranges))),
};
