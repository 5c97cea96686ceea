/** The options of `write_term/2`, which the other ways of writing a term are settings of. */

import { MAX_PRIORITY } from "../../syntax/operators.ts";
import type { WriteOptions } from "../../syntax/writer.ts";
import { type PrologError, rangeError } from "../../terms/errors.ts";
import { expectAtom, expectInt, expectText, unexpected } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import { atom, deref, match, Struct, type Term, Var } from "../../terms/term.ts";

type Layout = Omit<WriteOptions, "operators" | "variableName" | "attributes">;

/** Without a `depth`, the flag `print_depth` applies. */
export interface WriteStyle extends Layout {
  /** Which portray transformations apply to the whole term. */
  readonly as?: "term" | "clause" | "goal";
  readonly attributes?: "none" | "pretty" | "full";
  readonly variables?: "default" | "raw" | "full" | "anonymous";
  readonly variableNames?: ReadonlyMap<Var, string>;
  /** Whether portray transformations apply. They do unless this is false. */
  readonly transform?: boolean;
  /** Whether the program's `portray/1,2` is called. */
  readonly portrayed?: boolean;
  readonly newline?: boolean;
  readonly flush?: boolean;
}

const READABLE: WriteStyle = {
  variables: "raw",
  attributes: "full",
  transform: false,
  quoted: true,
  depth: 0,
};

/** What a stream adds to a style until its `output_options` are set. */
export const STREAM_DEFAULT: WriteStyle = { attributes: "pretty" };

export const WRITE: WriteStyle = { numberVars: true };
export const PRINT: WriteStyle = { numberVars: true, portrayed: true };
export const WRITEQ: WriteStyle = { ...READABLE, numberVars: true };
export const DISPLAY: WriteStyle = { ignoreOps: true, dotLists: true };
export const CANONICAL: WriteStyle = { ...READABLE, ...DISPLAY };

const OPTIONS: Readonly<Record<string, (value: Term) => WriteStyle>> = {
  as: (value) => ({ as: oneOf(value, ["term", "clause", "goal"]) }),
  attributes: (value) => ({ attributes: oneOf(value, ["none", "pretty", "full"]) }),
  compact: (value) => ({ compact: isTrue(value) }),
  depth: (value) => ({ depth: value === atom("full") ? 0 : natural(value) || undefined }),
  dotlists: (value) => ({ dotLists: isTrue(value) }),
  flush: (value) => ({ flush: isTrue(value) }),
  fullstop: (value) => ({ fullStop: isTrue(value) }),
  ignore_ops: (value) => {
    const ignore = isTrue(value);
    return { ignoreOps: ignore, dotLists: ignore, transform: !ignore };
  },
  max_depth: (value) => ({ depth: natural(value) }),
  newlines: (value) => ({ newlines: isTrue(value) }),
  nl: (value) => ({ newline: isTrue(value) }),
  numbervars: (value) => ({ numberVars: isTrue(value) }),
  operators: (value) => ({ ignoreOps: !isTrue(value) }),
  portrayed: (value) => ({ portrayed: isTrue(value) }),
  precedence: (value) => ({ priority: natural(value, MAX_PRIORITY) }),
  priority: (value) => ({ priority: natural(value, MAX_PRIORITY) }),
  quoted: (value) => ({ quoted: isTrue(value) }),
  transform: (value) => ({ transform: isTrue(value) }),
  variable_names: (value) => ({ variableNames: namesOf(value) }),
  variables: (value) => ({ variables: oneOf(value, ["default", "raw", "full", "anonymous"]) }),
};

/** The style that a list of options asks for. */
export function parseStyle(options: Term): WriteStyle {
  const style: WriteStyle = {};
  for (const [name, value] of optionsOf(options)) {
    if (!Object.hasOwn(OPTIONS, name)) throw unknownOption(name);
    Object.assign(style, OPTIONS[name](value));
  }
  return style;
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

/** The name of an atom that must be among `choices`. */
export function oneOf<const T extends string>(value: Term, choices: readonly T[]): T {
  const { text } = expectAtom(value);
  if (choices.includes(text as T)) return text as T;
  throw rangeError(`one of ${choices.join(", ")} is expected`);
}

export function isTrue(value: Term): boolean {
  return oneOf(value, ["true", "false"]) === "true";
}

export function natural(value: Term, max = Infinity): number {
  const number = expectInt(value);
  if (number < 0 || number > max) throw rangeError();
  return number;
}

function namesOf(list: Term): Map<Var, string> {
  const names = new Map<Var, string>();
  for (const item of listItems(list)) {
    const pair = match(item, atom("="), 2);
    if (pair === undefined) throw unexpected(item, "Name = Variable");
    const [name, variable] = [expectText(pair[0]), deref(pair[1])];
    if (variable instanceof Var && !names.has(variable)) names.set(variable, name);
  }
  return names;
}
