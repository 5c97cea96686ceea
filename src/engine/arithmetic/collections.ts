/**
 * Collection expressions: a list, an array, `A[I]`, `C1 >> C2`, `concat(C)`, `eval(C)`, `flatten(C)`
 * or `flatten(Levels, C)`.
 */

import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../../terms/cycles.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectInt } from "../../terms/expect.ts";
import { collectList } from "../../terms/lists.ts";
import {
  type Atom,
  atom,
  Cons,
  deref,
  match,
  NIL,
  Struct,
  type Term,
  Var,
} from "../../terms/term.ts";
import { findVariable } from "../../terms/variables.ts";
import type { Machine } from "../machine.ts";
import { SUBSCRIPT, subscript } from "./subscript.ts";

export const EVAL: Atom = atom("eval");
const CONCAT: Atom = atom("concat");
const FLATTEN: Atom = atom("flatten");
const APPEND: Atom = atom(">>");

/** How deeply expressions may nest where they are evaluated by recursion. */
export const MAX_RECURSION = 800;

/** Whether a dereferenced term is an array with at least one element. */
export function isArray(term: Term): boolean {
  return term instanceof Struct && term.name === NIL;
}

/**
 * Appends the dereferenced elements of a collection to `items`. Returns `[]` if that is all of
 * them, the unbound variable that hides the rest, or else a subterm that is no collection.
 */
export function collect(m: Machine, collection: Term, items: Term[], depth = 0): Term {
  if (depth > MAX_RECURSION) throw rangeError("the collection is nested too deeply");
  const waiting = [collection];
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(collection);
    const term = deref(waiting.pop()!);
    const end = term instanceof Struct
      ? expand(m, term, items, waiting, depth + 1)
      : collectList(term, items);
    if (end !== NIL) return end;
  }
  return NIL;
}

/** One step of {@link collect}, which leaves the collections that `term` is made of in `waiting`. */
function expand(m: Machine, term: Struct, items: Term[], waiting: Term[], depth: number): Term {
  const { name, args } = term;
  if (name === NIL) {
    for (const item of args) items.push(deref(item));
  } else if (match(term, APPEND, 2) || match(term, EVAL, 1)) {
    waiting.push(...args.toReversed());
  } else if (match(term, SUBSCRIPT, 2)) {
    const array = deref(args[0]);
    const unknown = array instanceof Var ? array : findVariable(args[1], () => true);
    if (unknown !== undefined) return unknown;
    waiting.push(subscript(m, array, args[1], depth));
  } else if (match(term, CONCAT, 1)) {
    const parts: Term[] = [];
    const end = collect(m, args[0], parts, depth);
    while (parts.length > 0) waiting.push(parts.pop()!);
    return end;
  } else if (name === FLATTEN && args.length <= 2) {
    const parts: Term[] = [];
    const end = collect(m, args[args.length - 1], parts, depth);
    if (end instanceof Var) return end;
    if (end !== NIL) parts.push(end);
    const levels = args.length === 1 ? -1 : expectInt(args[0]);
    for (const part of parts) flattenInto(items, part, levels, true);
  } else {
    return term;
  }
  return NIL;
}

/**
 * Appends the dereferenced leaves of nested arrays, and of nested lists too if `lists`. It opens
 * as many as `levels` of them, or all if that is negative.
 */
export function flattenInto(leaves: Term[], root: Term, levels: number, lists: boolean): Term[] {
  const waiting = [root];
  const allowances = [levels];
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
    const term = deref(waiting.pop()!);
    const allowance = allowances.pop()!;
    if (allowance === 0) {
      leaves.push(term);
    } else if (term instanceof Cons && lists) {
      waiting.push(term.tail, term.head);
      allowances.push(allowance, allowance - 1);
    } else if (term instanceof Struct && term.name === NIL) {
      for (let i = term.args.length - 1; i >= 0; i--) {
        waiting.push(term.args[i]);
        allowances.push(allowance - 1);
      }
    } else if (term !== NIL) {
      leaves.push(term);
    }
  }
  return leaves;
}
