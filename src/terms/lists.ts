import { cyclicTermError } from "./cycles.ts";
import { instantiationFault, typeError } from "./errors.ts";
import { Cons, deref, NIL, type Term, Var } from "./term.ts";

/** The list of these items. */
export function listOf(items: ArrayLike<Term>, tail: Term = NIL): Term {
  let list = tail;
  for (let i = items.length - 1; i >= 0; i--) list = new Cons(items[i], list);
  return list;
}

/**
 * Appends the dereferenced elements of a list to `items`, and returns what ends it: `[]`, a
 * variable or something improper. A list that runs into itself is a type error.
 */
export function collectList(list: Term, items: Term[]): Term {
  let landmark: Term = NIL;
  let rest = deref(list);
  for (let count = 1; rest instanceof Cons; count++) {
    if (rest === landmark) throw cyclicTermError();
    if ((count & (count - 1)) === 0) landmark = rest;
    items.push(deref(rest.head));
    rest = deref(rest.tail);
  }
  return rest;
}

/** The dereferenced elements of a proper list, or `undefined` for any other term. */
export function tryListItems(list: Term): Term[] | undefined {
  const items: Term[] = [];
  return collectList(list, items) === NIL ? items : undefined;
}

/** The dereferenced elements of a proper list. Anything else raises the fitting error. */
export function listItems(list: Term): Term[] {
  const items: Term[] = [];
  const end = collectList(list, items);
  if (end === NIL) return items;
  throw end instanceof Var ? instantiationFault() : typeError("a list is expected");
}
