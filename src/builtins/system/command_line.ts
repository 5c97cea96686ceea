/** `argv/2` and `argc/1`. */

import { type Builtins, fn } from "../../engine/builtin.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectInt } from "../../terms/expect.ts";
import { listOf } from "../../terms/lists.ts";
import { Atom, Str } from "../../terms/term.ts";

/** What follows this on a command line is for the program alone. */
const END_OF_OPTIONS = "--";

/** The arguments before `--`. */
export function optionsPart(args: readonly string[]): readonly string[] {
  const end = args.indexOf(END_OF_OPTIONS);
  return end < 0 ? args : args.slice(0, end);
}

/** The arguments with which an engine was started. A service of the machine. */
export class CommandLine {
  args: readonly string[] = [];

  /** The command's name, then the arguments after `--`, or all if there is none. */
  get words(): Str[] {
    const visible = this.args.slice(this.args.indexOf(END_OF_OPTIONS) + 1);
    return ["penumbra", ...visible].map((word) => new Str(word));
  }
}

export const COMMAND_LINE_BUILTINS: Builtins = {
  "argc/1": fn((m) => m.service(CommandLine).words.length),
  "argv/2": fn((m, which) => {
    const { words } = m.service(CommandLine);
    if (which instanceof Atom && which.text === "all") return listOf(words);
    const word = which instanceof Atom ? undefined : words[expectInt(which)];
    if (word === undefined) throw rangeError(`all or 0 to ${words.length - 1} is expected`);
    return word;
  }),
};
