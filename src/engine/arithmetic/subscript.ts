import { instantiationFault, rangeError, typeError } from "../../terms/errors.ts";
import { expectInt, unexpected } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import {
  argsOf,
  type Atom,
  atom,
  compound,
  Cons,
  deref,
  isCompound,
  match,
  NIL,
  Str,
  Struct,
  type Term,
  Var,
} from "../../terms/term.ts";
import type { Machine } from "../machine.ts";
import { evaluate } from "./evaluate.ts";

export const SUBSCRIPT: Atom = atom("subscript");
export const RANGE: Atom = atom("..");
export const STAR: Atom = atom("*");

/** Bounds the indices of one subscript, and with them the recursion through its ranges. */
const MAX_DIMENSIONS = 256;

/**
 * `Array[Indices]`: an element, dereferenced but not evaluated, or a new array where an index is a
 * range or `*`. `depth` is that of the expression in which the subscript stands.
 */
export function subscript(m: Machine, array: Term, indices: Term, depth = 0): Term {
  let term = deref(array);
  let rest = deref(indices);
  for (let count = 0; rest instanceof Cons && count < MAX_DIMENSIONS; count++) {
    const index = deref(rest.head);
    if (typeof index !== "number" || !(term instanceof Struct)) break;
    if (index < 1 || index > term.args.length) break;
    term = deref(term.args[index - 1]);
    rest = deref(rest.tail);
  }
  if (rest === NIL) return term;
  const remaining = listItems(rest);
  if (remaining.length > MAX_DIMENSIONS) throw rangeError("the subscript has too many indices");
  return select(m, term, remaining, 0, depth + remaining.length);
}

function select(m: Machine, array: Term, indices: Term[], level: number, depth: number): Term {
  const term = deref(array);
  if (level === indices.length) return term;
  const index = indices[level];
  const items = itemsOf(term);
  const range = index === STAR ? [1, items.length] : match(index, RANGE, 2);
  if (range === undefined) {
    const position = checkIndex(indexValue(m, index, depth), items.length);
    return select(m, items[position - 1], indices, level + 1, depth);
  }
  const from = indexValue(m, range[0], depth);
  const to = indexValue(m, range[1], depth);
  if (from > to) return NIL;
  const slice = items.slice(checkIndex(from, items.length) - 1, checkIndex(to, items.length));
  return compound(NIL, slice.map((item) => select(m, item, indices, level + 1, depth)));
}

function itemsOf(term: Term): readonly Term[] {
  if (isCompound(term)) return argsOf(term);
  if (term instanceof Str) return Array.from(term.text, (character) => character.codePointAt(0)!);
  throw term === NIL ? typeError("the array is empty") : unexpected(term, "an array");
}

function indexValue(m: Machine, index: Term, depth: number): number {
  if (deref(index) instanceof Var) throw instantiationFault("an index is unbound");
  return expectInt(evaluate(m, index, depth));
}

function checkIndex(index: number, size: number): number {
  if (index < 1 || index > size) throw rangeError(`index ${index} is not in 1..${size}`);
  return index;
}
