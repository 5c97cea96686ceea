/** Predicate indicators, `name/arity`, and the sequences in which declarations list things. */

import { conjuncts } from "../../engine/control_constructs.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectAtom, expectInt, unexpected } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import {
  type Atom,
  atom,
  Cons,
  deref,
  match,
  NIL,
  SLASH,
  struct,
  type Term,
} from "../../terms/term.ts";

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

/** The dereferenced items of `a, b, c` or of `[a, b, c]`. */
export function itemsOf(sequence: Term): Term[] {
  return conjuncts(sequence).flatMap((item) =>
    item instanceof Cons || item === NIL ? listItems(item) : [item]
  );
}
