/** Running woken goals, and steering which of them run. */

import { AttVar, notifyConstrained } from "../../engine/attributes.ts";
import { type Builtins, control, det, fn } from "../../engine/builtin.ts";
import { continuation } from "../../engine/continuation.ts";
import { Residuals } from "../../engine/residuals.ts";
import { SuspensionState } from "../../engine/suspension.ts";
import { expectCallable } from "../../terms/expect.ts";
import { listOf } from "../../terms/lists.ts";
import { type Term, Var } from "../../terms/term.ts";
import { expectPriority, expectSuspension } from "./expect.ts";

const callPriority = control((m, k, module, goal, term) => {
  const { scheduler } = m;
  const priority = expectPriority(term, 1);
  if (priority <= scheduler.priority) {
    return m.call(goal, module, scheduler.atPriority(priority, k));
  }
  scheduler.schedule(scheduler.suspend(expectCallable(goal), priority, module));
  return k;
});

const subcall = control((m, k, module, goal, residue) => {
  const start = m.nextId();
  const constraints = m.service(Residuals).fromNowOn();
  const collect = continuation(() => {
    const left = m.scheduler.delayed().filter((suspension) => suspension.id > start);
    for (const suspension of left) m.scheduler.kill(suspension);
    const goals = left.map((suspension): Term => suspension.goal).concat(constraints());
    return m.unify(residue, listOf(goals)) ? k : null;
  });
  return m.call(goal, module, collect);
});

export const WAKING_BUILTINS: Builtins = {
  "wake/0": control((m, k) => m.scheduler.wake(k)),
  "call_priority/2": callPriority,
  "get_priority/1": fn((m) => m.scheduler.priority),
  "subcall/2": subcall,
  "notify_constrained/1": det((m, variable) => {
    if (variable instanceof AttVar) notifyConstrained(m, variable);
    return true;
  }),
  "kill_suspension/1": det((m, term) => {
    if (!(term instanceof Var)) m.scheduler.kill(expectSuspension(term));
    return true;
  }),
  "unschedule_suspension/1": det((m, term) => {
    const suspension = expectSuspension(term);
    if (suspension.state === SuspensionState.Scheduled) {
      suspension.setState(m, suspension.demon ? SuspensionState.Sleeping : SuspensionState.Dead);
    }
    return true;
  }),
};
