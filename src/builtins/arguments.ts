/** Forms of argument that several families of built-ins share. See also `terms/expect.ts`. */

import { toDouble } from "../engine/arithmetic/conversions.ts";
import { conjuncts } from "../engine/control_constructs.ts";
import { type PrologError, rangeError, typeError } from "../terms/errors.ts";
import { oneOf, unexpected } from "../terms/expect.ts";
import { listItems, oneOrMany } from "../terms/lists.ts";
import { deref, isNumeric, Struct, type Term } from "../terms/term.ts";

/** The dereferenced items of `a, b, c` or of `[a, b, c]`. */
export function sequenceItems(sequence: Term): Term[] {
  return conjuncts(sequence).flatMap(oneOrMany);
}

/** The names and dereferenced values in a list such as `[quoted(true)]`. */
export function optionsOf(list: Term): [name: string, value: Term][] {
  return listItems(list).map((option) => {
    if (!(option instanceof Struct)) throw unexpected(option, "an option of the form name(Value)");
    if (option.args.length !== 1) throw unknownOption(option.name.text);
    return [option.name.text, deref(option.args[0])];
  });
}

export function unknownOption(name: string): PrologError {
  return rangeError(`there is no option ${name}`);
}

export function isTrue(value: Term): boolean {
  return oneOf(value, ["true", "false"]) === "true";
}

export function expectSeconds(term: Term): number {
  const value = deref(term);
  if (!isNumeric(value)) throw unexpected(value, "a number of seconds");
  if (toDouble(value) < 0) throw typeError("the time is negative");
  return toDouble(value);
}
