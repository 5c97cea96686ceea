import { cyclicTermError } from "./cycles.ts";
import { instantiationFault, typeError } from "./errors.ts";
import { Cons, deref, NIL, type Term, Var } from "./term.ts";

/** The list of these items. */
export function listOf(items: ArrayLike<Term>, tail: Term = NIL): Term {
  let list = tail;
  for (let i = items.length - 1; i >= 0; i--) list = new Cons(items[i], list);
  return list;
}

/** The dereferenced tail. A test that succeeds is cheaper than one that fails, so a cell comes first. */
export function tailOf({ tail }: Cons): Term {
  return tail instanceof Cons ? tail : deref(tail);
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
    // `push` is a call here, since some of these arrays hold only integers and others do not.
    items[items.length] = deref(rest.head);
    rest = tailOf(rest);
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

/** The number of cells of a list and what follows the last, unless the list runs into itself. */
export function walkList(list: Term): { length: number; end: Term } | undefined {
  let landmark: Term = NIL;
  let length = 0;
  let end = list;
  for (; end instanceof Cons; end = deref(end.tail)) {
    if (end === landmark) return undefined;
    if ((length & ++length) === 0) landmark = end;
  }
  return { length, end };
}

/** The elements of a dereferenced term that is a list, or else the term itself. */
export function oneOrMany(term: Term): Term[] {
  return term instanceof Cons || term === NIL ? listItems(term) : [term];
}
