/** Argument checks for built-ins. Each dereferences, and returns the value or raises an error. */

import { instantiationFault, type PrologError, rangeError, typeError } from "./errors.ts";
import {
  Atom,
  type Callable,
  type Compound,
  deref,
  isCallable,
  isCompound,
  Str,
  type Term,
  Var,
} from "./term.ts";

/** The error for a dereferenced term that is not what is `expected`, such as "an atom". */
export function unexpected(term: Term, expected: string): PrologError {
  return term instanceof Var ? instantiationFault() : typeError(`${expected} is expected`);
}

export function expectAtom(term: Term): Atom {
  const value = deref(term);
  if (value instanceof Atom) return value;
  throw unexpected(value, "an atom");
}

/** An integer small enough to count or index with. */
export function expectInt(term: Term): number {
  const value = deref(term);
  if (typeof value === "number") return value;
  if (typeof value === "bigint") throw rangeError("the integer is too large");
  throw unexpected(value, "an integer");
}

export function expectString(term: Term): string {
  const value = deref(term);
  if (value instanceof Str) return value.text;
  throw unexpected(value, "a string");
}

/** The text of an atom or a string. */
export function expectText(term: Term): string {
  const value = deref(term);
  if (value instanceof Str || value instanceof Atom) return value.text;
  throw unexpected(value, "an atom or a string");
}

export function expectCallable(term: Term): Callable {
  const value = deref(term);
  if (isCallable(value)) return value;
  throw unexpected(value, "an atom or a compound term");
}

/** The name of an atom that must be among `choices`. */
export function oneOf<const T extends string>(value: Term, choices: readonly T[]): T {
  const { text } = expectAtom(value);
  if (choices.includes(text as T)) return text as T;
  throw rangeError(`one of ${choices.join(", ")} is expected`);
}

export function expectNatural(value: Term, max = Infinity): number {
  const number = expectInt(value);
  if (number >= 0 && number <= max) return number;
  throw rangeError(`an integer from 0 ${max === Infinity ? "up" : `to ${max}`} is expected`);
}

export function expectCompound(term: Term): Compound {
  const value = deref(term);
  if (isCompound(value)) return value;
  throw unexpected(value, "a compound term");
}
