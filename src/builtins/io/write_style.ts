/** The options of `write_term/2`, which the other ways of writing a term are settings of. */

import { MAX_PRIORITY } from "../../syntax/operators.ts";
import type { WriteOptions } from "../../syntax/writer.ts";
import { expectNatural, expectText, oneOf, unexpected } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import { atom, deref, match, type Term, Var } from "../../terms/term.ts";
import { isTrue, optionsOf, unknownOption } from "../arguments.ts";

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
  depth: (value) => ({ depth: value === atom("full") ? 0 : expectNatural(value) || undefined }),
  dotlists: (value) => ({ dotLists: isTrue(value) }),
  flush: (value) => ({ flush: isTrue(value) }),
  fullstop: (value) => ({ fullStop: isTrue(value) }),
  ignore_ops: (value) => {
    const ignore = isTrue(value);
    return { ignoreOps: ignore, dotLists: ignore, transform: !ignore };
  },
  max_depth: (value) => ({ depth: expectNatural(value) }),
  newlines: (value) => ({ newlines: isTrue(value) }),
  nl: (value) => ({ newline: isTrue(value) }),
  numbervars: (value) => ({ numberVars: isTrue(value) }),
  operators: (value) => ({ ignoreOps: !isTrue(value) }),
  portrayed: (value) => ({ portrayed: isTrue(value) }),
  precedence: (value) => ({ priority: expectNatural(value, MAX_PRIORITY) }),
  priority: (value) => ({ priority: expectNatural(value, MAX_PRIORITY) }),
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
