/** Collection expressions: a list, an array, `A[I]`, `C1 >> C2`, `concat(C)` or `eval(C)`. */

import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../../terms/cycles.ts";
import { rangeError } from "../../terms/errors.ts";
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
    let end: Term = NIL;
    if (term instanceof Cons) end = collectList(term, items);
    else if (!(term instanceof Struct)) end = term;
    else if (term.name === NIL) { for (const item of term.args) items.push(deref(item)); }
    else if (match(term, APPEND, 2)) waiting.push(term.args[1], term.args[0]);
    else if (match(term, EVAL, 1)) waiting.push(term.args[0]);
    else if (match(term, CONCAT, 1)) {
      const parts: Term[] = [];
      end = collect(m, term.args[0], parts, depth + 1);
      while (parts.length > 0) waiting.push(parts.pop()!);
    } else if (match(term, SUBSCRIPT, 2)) {
      const array = deref(term.args[0]);
      end = array instanceof Var ? array : findVariable(term.args[1], () => true) ?? NIL;
      if (end === NIL) waiting.push(subscript(m, array, term.args[1], depth + 1));
    } else end = term;
    if (end !== NIL) return end;
  }
  return NIL;
}
