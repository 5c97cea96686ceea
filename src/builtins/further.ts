import type { Builtins } from "../engine/builtin.ts";
import { ATTRIBUTE_BUILTINS } from "./attributes/mod.ts";
import { SORTING_BUILTINS } from "./collections/sorting.ts";
import { DATABASE_BUILTINS } from "./database/clauses.ts";
import { PROCEDURE_BUILTINS } from "./database/procedures.ts";
import { AFTER_EVENT_BUILTINS } from "./events/after.ts";
import { PENDING_ERROR_BUILTINS } from "./events/pending_error.ts";
import { EVENT_QUEUE_BUILTINS } from "./events/queue.ts";
import { CHARACTER_INPUT_BUILTINS } from "./io/character_input.ts";
import { FILE_BUILTINS } from "./io/files.ts";
import { STREAM_BUILTINS } from "./io/stream_control.ts";
import { SYNTAX_BUILTINS } from "./io/syntax_settings.ts";
import { TERM_INPUT_BUILTINS } from "./io/term_input.ts";
import { MODULE_PROPERTY_BUILTINS } from "./modules/module_properties.ts";
import { PREDICATE_PROPERTY_BUILTINS } from "./modules/predicate_properties.ts";
import { STORAGE_BUILTINS } from "./storage/mod.ts";
import { INSPECTION_BUILTINS } from "./suspensions/inspection.ts";
import { SOUND_NEGATION_BUILTINS } from "./suspensions/sound_negation.ts";
import { CALENDAR_BUILTINS } from "./system/calendar.ts";
import { STRING_BUILTINS } from "./text/strings.ts";
import { SUBSTRING_BUILTINS } from "./text/substrings.ts";

/** The built-ins that many models never call. Each file costs start-up time, so they come late. */
export const FURTHER_BUILTINS: readonly Builtins[] = [
  ATTRIBUTE_BUILTINS,
  SORTING_BUILTINS,
  DATABASE_BUILTINS,
  PROCEDURE_BUILTINS,
  AFTER_EVENT_BUILTINS,
  PENDING_ERROR_BUILTINS,
  EVENT_QUEUE_BUILTINS,
  CHARACTER_INPUT_BUILTINS,
  FILE_BUILTINS,
  STREAM_BUILTINS,
  SYNTAX_BUILTINS,
  TERM_INPUT_BUILTINS,
  MODULE_PROPERTY_BUILTINS,
  PREDICATE_PROPERTY_BUILTINS,
  STORAGE_BUILTINS,
  INSPECTION_BUILTINS,
  SOUND_NEGATION_BUILTINS,
  CALENDAR_BUILTINS,
  STRING_BUILTINS,
  SUBSTRING_BUILTINS,
];
