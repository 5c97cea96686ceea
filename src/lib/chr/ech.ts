/** lib(ech): constraint handling rules in ordinary source files. */

import type { Library } from "../../builtins/loading/library.ts";
import { type Builtins, control, tool } from "../../engine/builtin.ts";
import { expectCallable } from "../../terms/expect.ts";
import { argsOf, atom, match, struct } from "../../terms/term.ts";
import { ECH } from "./dialect.ts";
import { findType, ruleLibrary } from "./runtime.ts";
import { hasArguments } from "./store.ts";

const BUILTINS: Builtins = {
  "chr/1": control((m, k, module, file) => {
    const isBundled = match(file, atom("lib"), 1) !== undefined;
    const goal = isBundled
      ? struct(":", atom("chr"), struct("chr", file))
      : struct("compile", file);
    return m.call(goal, module, k);
  }),
  "in_chrstore/1": tool((_, module, goal) => {
    const args = argsOf(expectCallable(goal));
    const type = findType(module, goal);
    return type?.stored.members().some((constraint) => hasArguments(constraint, args)) === true;
  }),
};

export const library: Library = ruleLibrary(ECH, BUILTINS, ":- export op(1200, xfx, ::=).");
