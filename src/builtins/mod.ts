import type { Builtins } from "../engine/builtin.ts";
import { ALL_SOLUTIONS_BUILTINS } from "./all_solutions.ts";
import { DATABASE_BUILTINS } from "./database.ts";
import { SUSPENSION_BUILTINS } from "./suspensions/mod.ts";
import { PROCEDURE_BUILTINS } from "./database_procedures.ts";
import { EVENT_BUILTINS } from "./events/mod.ts";
import { ATTRIBUTE_BUILTINS } from "./attributes/mod.ts";
import { CONTROL_BUILTINS } from "./control.ts";
import { LOADING_BUILTINS } from "./loading/mod.ts";
import { IO_BUILTINS } from "./io/mod.ts";

/** The families of built-ins that every module sees. */
export const BUILTINS: readonly Builtins[] = [
  CONTROL_BUILTINS,
  LOADING_BUILTINS,
  ATTRIBUTE_BUILTINS,
  EVENT_BUILTINS,
  PROCEDURE_BUILTINS,
  IO_BUILTINS,
  SUSPENSION_BUILTINS,
  DATABASE_BUILTINS,
  ALL_SOLUTIONS_BUILTINS,
];
