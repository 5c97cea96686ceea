import type { Builtins } from "../engine/builtin.ts";
import { allLasting } from "../engine/lasting.ts";
import { ALL_SOLUTIONS_BUILTINS } from "./all_solutions.ts";
import { ARITHMETIC_BUILTINS } from "./arithmetic.ts";
import { ATTRIBUTE_BUILTINS } from "./attributes/mod.ts";
import { ARRAY_BUILTINS } from "./collections/arrays.ts";
import { LIST_BUILTINS } from "./collections/lists.ts";
import { SORTING_BUILTINS } from "./collections/sorting.ts";
import { CONTROL_BUILTINS } from "./control.ts";
import { DATABASE_BUILTINS } from "./database/clauses.ts";
import { PROCEDURE_BUILTINS } from "./database/procedures.ts";
import { EVENT_BUILTINS } from "./events/mod.ts";
import { FLAG_BUILTINS } from "./flags.ts";
import { IO_BUILTINS } from "./io/mod.ts";
import { COMPILE_BUILTINS } from "./loading/compile.ts";
import { LOOP_BUILTINS } from "./loops.ts";
import { EXPANSION_BUILTINS } from "./macros/mod.ts";
import { MODULE_SYSTEM_BUILTINS } from "./modules/mod.ts";
import { STORAGE_BUILTINS } from "./storage/mod.ts";
import { SUSPENSION_BUILTINS } from "./suspensions/mod.ts";
import { SYSTEM_BUILTINS } from "./system/mod.ts";
import { COMPARISON_BUILTINS } from "./terms/comparison.ts";
import { TERM_BUILTINS } from "./terms/structure.ts";
import { TYPE_TEST_BUILTINS } from "./terms/type_tests.ts";
import { STRING_BUILTINS } from "./text/strings.ts";
import { SUBSTRING_BUILTINS } from "./text/substrings.ts";

/** The families of built-ins that every module sees. */
export const BUILTINS: readonly Builtins[] = [
  CONTROL_BUILTINS,
  allLasting(COMPILE_BUILTINS),
  MODULE_SYSTEM_BUILTINS,
  EXPANSION_BUILTINS,
  FLAG_BUILTINS,
  SYSTEM_BUILTINS,
  ATTRIBUTE_BUILTINS,
  EVENT_BUILTINS,
  PROCEDURE_BUILTINS,
  IO_BUILTINS,
  SUSPENSION_BUILTINS,
  DATABASE_BUILTINS,
  ALL_SOLUTIONS_BUILTINS,
  ARITHMETIC_BUILTINS,
  ARRAY_BUILTINS,
  COMPARISON_BUILTINS,
  LIST_BUILTINS,
  LOOP_BUILTINS,
  SORTING_BUILTINS,
  STORAGE_BUILTINS,
  STRING_BUILTINS,
  SUBSTRING_BUILTINS,
  TERM_BUILTINS,
  TYPE_TEST_BUILTINS,
];
