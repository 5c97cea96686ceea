/** Loading programs, with the modules, macros and declarations that shape it. */

import type { Builtins } from "../../engine/builtin.ts";
import { allLasting } from "../../engine/lasting.ts";
import { GRAMMAR_BUILTINS } from "../macros/grammar.ts";
import { MACRO_BUILTINS } from "../macros/macro_declarations.ts";
import { STRUCT_BUILTINS } from "../macros/structs.ts";
import { DECLARATION_BUILTINS } from "../modules/declarations.ts";
import { DOMAIN_BUILTINS } from "../modules/domains.ts";
import { MODULE_PROPERTY_BUILTINS } from "../modules/module_properties.ts";
import { MODULE_BUILTINS } from "../modules/modules.ts";
import { PREDICATE_PROPERTY_BUILTINS } from "../modules/predicate_properties.ts";
import { PROCEDURE_DECLARATION_BUILTINS } from "../modules/procedure_declarations.ts";
import { QUALIFIED_CALL_BUILTINS } from "../modules/qualified_calls.ts";
import { UNDEFINED_BUILTINS } from "../modules/undefined.ts";
import { COMPILE_BUILTINS } from "./compile.ts";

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
