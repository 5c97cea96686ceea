import type { Builtins } from "../engine/builtin.ts";
import { allLasting } from "../engine/lasting.ts";
import { ALL_SOLUTIONS_BUILTINS } from "./all_solutions.ts";
import { ARITHMETIC_BUILTINS } from "./arithmetic.ts";
import { ARRAY_BUILTINS } from "./collections/arrays.ts";
import { LIST_BUILTINS } from "./collections/lists.ts";
import { CONTROL_BUILTINS } from "./control.ts";
import { HANDLER_BUILTINS } from "./events/handlers.ts";
import { FLAG_BUILTINS } from "./flags.ts";
import { OUTPUT_BUILTINS } from "./io/output.ts";
import { COMPILE_BUILTINS } from "./loading/compile.ts";
import { LOOP_BUILTINS } from "./loops.ts";
import { EXPANSION_BUILTINS } from "./macros/mod.ts";
import { MODULE_SYSTEM_BUILTINS } from "./modules/mod.ts";
import { SUSPENSION_BUILTINS } from "./suspensions/mod.ts";
import { SYSTEM_BUILTINS } from "./system/mod.ts";
import { COMPARISON_BUILTINS } from "./terms/comparison.ts";
import { TERM_BUILTINS } from "./terms/structure.ts";
import { TYPE_TEST_BUILTINS } from "./terms/type_tests.ts";

/** The built-ins that an engine starts with. Those of further.ts follow when one is needed. */
export const BUILTINS: readonly Builtins[] = [
  CONTROL_BUILTINS,
  allLasting(COMPILE_BUILTINS),
  MODULE_SYSTEM_BUILTINS,
  EXPANSION_BUILTINS,
  FLAG_BUILTINS,
  SYSTEM_BUILTINS,
  HANDLER_BUILTINS,
  OUTPUT_BUILTINS,
  SUSPENSION_BUILTINS,
  ALL_SOLUTIONS_BUILTINS,
  ARITHMETIC_BUILTINS,
  ARRAY_BUILTINS,
  COMPARISON_BUILTINS,
  LIST_BUILTINS,
  LOOP_BUILTINS,
  TERM_BUILTINS,
  TYPE_TEST_BUILTINS,
];
