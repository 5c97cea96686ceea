/** Looking at suspensions, and at the goals that are delayed. */

import { type Builtins, control, det, fn, simple } from "../../engine/builtin.ts";
import { Residuals } from "../../engine/residuals.ts";
import { Suspension } from "../../engine/suspension.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectAtom, expectInt } from "../../terms/expect.ts";
import { listOf } from "../../terms/lists.ts";
import { struct, type Term, Var } from "../../terms/term.ts";
import { eachOf } from "../solutions.ts";
import { expectPriority, expectSuspension } from "./expect.ts";

const PROPERTIES = new Map<string, (suspension: Suspension) => Term>([
  ["goal", ({ goal }) => goal],
  ["module", ({ link }) => link.module.name],
  ["qualified_goal", ({ link, goal }) => struct(":", link.module.name, goal)],
  ["priority", ({ priority }) => priority],
  ["invoc", () => 0],
  ["state", ({ state }) => state],
]);

const getData = fn((_, term, key) => {
  const { text } = expectAtom(key);
  const property = PROPERTIES.get(text);
  if (property === undefined) throw rangeError(`a suspension has no property ${text}`);
  if (term instanceof Var) return undefined;
  const suspension = expectSuspension(term);
  return suspension.alive || text === "state" ? property(suspension) : undefined;
});

const setData = det((m, term, key, value) => {
  const { text } = expectAtom(key);
  if (text === "invoc") expectInt(value);
  else if (text !== "priority") throw rangeError(`a suspension's ${text} cannot be set`);
  else if (!(term instanceof Var)) {
    const suspension = expectSuspension(term);
    m.assign(suspension, "priority", expectPriority(value, 1), suspension.id);
  }
  return true;
});

export const INSPECTION_BUILTINS: Builtins = {
  "is_suspension/1": simple(det((_, term) => term instanceof Suspension && term.alive)),
  "get_suspension_data/3": getData,
  "set_suspension_data/3": setData,
  "suspension_to_goal/3": det((m, term, goal, module) => {
    const { alive, goal: suspended, link } = expectSuspension(term);
    return alive && m.unify(goal, suspended) && m.unify(module, link.module.name);
  }),
  "suspensions/1": fn((m) => listOf(m.scheduler.delayed())),
  "current_suspension/1": control((m, k, _module, term) =>
    eachOf(m, m.scheduler.delayed(), (suspension) => m.unify(term, suspension), k)
  ),
  "delayed_goals/1": fn((m) => listOf(m.service(Residuals).delayedGoals())),
};
