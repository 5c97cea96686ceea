/** Predicate indicators: `name/arity` as a term, as text and as its parts. */

import { rangeError } from "./errors.ts";
import { expectAtom, expectInt, unexpected } from "./expect.ts";
import {
  arityOf,
  type Atom,
  atom,
  deref,
  isCallable,
  match,
  nameOf,
  SLASH,
  struct,
  type Term,
} from "./term.ts";

export interface Indicator {
  readonly name: Atom;
  readonly arity: number;
}

export function expectIndicator(term: Term): Indicator {
  const parts = match(deref(term), SLASH, 2);
  if (parts === undefined) throw unexpected(deref(term), "Name/Arity");
  const [name, arity] = [expectAtom(parts[0]), expectInt(parts[1])];
  if (arity < 0) throw rangeError("an arity cannot be negative");
  return { name, arity };
}

export function indicatorTerm({ name, arity }: Indicator): Term {
  return struct("/", name, arity);
}

export function indicatorText({ name, arity }: Indicator): string {
  return `${name.text}/${arity}`;
}

/** The reverse of {@link indicatorText}. */
export function parseIndicator(text: string): Indicator {
  const slash = text.lastIndexOf("/");
  return { name: atom(text.slice(0, slash)), arity: Number(text.slice(slash + 1)) };
}

/** The `name/arity` of a dereferenced term, for looking it up in a table. Empty unless callable. */
export function functorText(term: Term): string {
  return isCallable(term) ? `${nameOf(term).text}/${arityOf(term)}` : "";
}
