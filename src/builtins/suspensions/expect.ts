/** Argument checks that the suspension built-ins share. */

import { PROGRAM_PRIORITY } from "../../engine/scheduler.ts";
import { Suspension } from "../../engine/suspension.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectInt, unexpected } from "../../terms/expect.ts";
import { deref, type Term } from "../../terms/term.ts";

export function expectSuspension(term: Term): Suspension {
  const value = deref(term);
  if (value instanceof Suspension) return value;
  throw unexpected(value, "a suspension");
}

/** Whether `expectPriority` takes the term as it stands, with 0 as the lowest. */
export function isPriority(term: Term): term is number {
  return typeof term === "number" && term >= 0 && term <= PROGRAM_PRIORITY;
}

/** `lowest` is 0 where that may stand for the predicate's own priority. */
export function expectPriority(term: Term, lowest: 0 | 1): number {
  const priority = expectInt(term);
  if (priority >= lowest && priority <= PROGRAM_PRIORITY) return priority;
  throw rangeError(`a priority lies between ${lowest} and ${PROGRAM_PRIORITY}`);
}
