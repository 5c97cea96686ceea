import type { Builtins } from "../engine/builtin.ts";
import { ALL_SOLUTIONS_BUILTINS } from "./all_solutions.ts";
import { DATABASE_BUILTINS } from "./database.ts";
import { SUSPENSION_BUILTINS } from "./suspensions/mod.ts";
import { PROCEDURE_BUILTINS } from "./database_procedures.ts";
import { EVENT_BUILTINS } from "./events/mod.ts";
import { ATTRIBUTE_BUILTINS } from "./attributes/mod.ts";
import { CONTROL_BUILTINS } from "./control.ts";
import { FLAG_BUILTINS } from "./flags.ts";
import { SYSTEM_BUILTINS } from "./system/mod.ts";
import { LOADING_BUILTINS } from "./loading/mod.ts";
import { IO_BUILTINS } from "./io/mod.ts";
import { ARITHMETIC_BUILTINS } from "./arithmetic.ts";
import { ARRAY_BUILTINS } from "./arrays.ts";
import { COMPARISON_BUILTINS } from "./comparison.ts";
import { LIST_BUILTINS } from "./lists.ts";
import { LOOP_BUILTINS } from "./loops.ts";
import { SORTING_BUILTINS } from "./sorting.ts";
import { STORAGE_BUILTINS } from "./storage/mod.ts";
import { STRING_BUILTINS } from "./strings.ts";
import { SUBSTRING_BUILTINS } from "./substrings.ts";
import { TERM_BUILTINS } from "./terms.ts";
import { TYPE_TEST_BUILTINS } from "./type_tests.ts";

/** The families of built-ins that every module sees. */
export const BUILTINS: readonly Builtins[] = [
  CONTROL_BUILTINS,
  LOADING_BUILTINS,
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
