/** Modules, and what a program declares in them and asks about them. */

import type { Builtins } from "../../engine/builtin.ts";
import { allLasting } from "../../engine/lasting.ts";
import { DECLARATION_BUILTINS } from "./declarations.ts";
import { DOMAIN_BUILTINS } from "./domains.ts";
import { MODULE_BUILTINS } from "./modules.ts";
import { PROCEDURE_DECLARATION_BUILTINS } from "./procedure_declarations.ts";
import { QUALIFIED_CALL_BUILTINS } from "./qualified_calls.ts";
import { UNDEFINED_BUILTINS } from "./undefined.ts";

export const MODULE_SYSTEM_BUILTINS: Builtins = {
  ...allLasting(DECLARATION_BUILTINS),
  ...DOMAIN_BUILTINS,
  ...MODULE_BUILTINS,
  ...allLasting(PROCEDURE_DECLARATION_BUILTINS),
  ...QUALIFIED_CALL_BUILTINS,
  ...UNDEFINED_BUILTINS,
};
