/** What rewrites a program as it is read: macros, grammar rules and structs. */

import type { Builtins } from "../../engine/builtin.ts";
import { GRAMMAR_BUILTINS } from "./grammar.ts";
import { MACRO_BUILTINS } from "./macro_declarations.ts";
import { STRUCT_BUILTINS } from "./structs.ts";

export const EXPANSION_BUILTINS: Builtins = {
  ...GRAMMAR_BUILTINS,
  ...MACRO_BUILTINS,
  ...STRUCT_BUILTINS,
};
