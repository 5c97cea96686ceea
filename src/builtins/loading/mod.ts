/** Loading programs, with the modules, macros and declarations that shape it. */

import type { Builtins } from "../../engine/builtin.ts";
import { allLasting } from "../../engine/lasting.ts";
import { COMPILE_BUILTINS } from "./compile.ts";
import { DECLARATION_BUILTINS } from "./declarations.ts";
import { DOMAIN_BUILTINS } from "./domains.ts";
import { GRAMMAR_BUILTINS } from "./grammar.ts";
import { MACRO_BUILTINS } from "./macro_declarations.ts";
import { MODULE_PROPERTY_BUILTINS } from "./module_properties.ts";
import { MODULE_BUILTINS } from "./modules.ts";
import { PREDICATE_PROPERTY_BUILTINS } from "./predicate_properties.ts";
import { PROCEDURE_DECLARATION_BUILTINS } from "./procedure_declarations.ts";
import { QUALIFIED_CALL_BUILTINS } from "./qualified_calls.ts";
import { STRUCT_BUILTINS } from "./structs.ts";
import { UNDEFINED_BUILTINS } from "./undefined.ts";

export const LOADING_BUILTINS: Builtins = {
  ...allLasting(COMPILE_BUILTINS),
  ...allLasting(DECLARATION_BUILTINS),
  ...DOMAIN_BUILTINS,
  ...GRAMMAR_BUILTINS,
  ...MACRO_BUILTINS,
  ...MODULE_BUILTINS,
  ...MODULE_PROPERTY_BUILTINS,
  ...PREDICATE_PROPERTY_BUILTINS,
  ...allLasting(PROCEDURE_DECLARATION_BUILTINS),
  ...QUALIFIED_CALL_BUILTINS,
  ...STRUCT_BUILTINS,
  ...UNDEFINED_BUILTINS,
};
