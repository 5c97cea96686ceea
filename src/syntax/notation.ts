/** What the parser and the writer must agree on. */

import { type Atom, atom } from "../terms/term.ts";

/** `{A}` is `{}(A)`. */
export const CURLY: Atom = atom("{}");
/** `X[I]` is `subscript(X, [I])`. */
export const SUBSCRIPT: Atom = atom("subscript");
/** `name{f:V}` is `with(name, [f:V])`. */
export const WITH: Atom = atom("with");
/** `X{a:B}` is `'with attributes'(X, [a:B])`. */
export const WITH_ATTRIBUTES: Atom = atom("with attributes");
export const BAR: Atom = atom("|");
/** What reading gives at the end of a text, and what ends one early. */
export const END_OF_FILE: Atom = atom("end_of_file");
export const GRAMMAR_NECK: Atom = atom("-->");

/** Where a term stands. A comma ends an argument; a comma or a bar ends an element of a list. */
export const Context = { Free: 0, Argument: 1, Element: 2 } as const;
export type Context = typeof Context[keyof typeof Context];
