/** Making suspensions. */

import { SUSPEND } from "../../engine/attributes.ts";
import { type Builtins, det, type PreparedCall, tool } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import type { Suspension } from "../../engine/suspension.ts";
import { expectAtom, expectCallable, expectInt } from "../../terms/expect.ts";
import { NIL, Struct, type Term } from "../../terms/term.ts";
import { expectModule } from "../modules/modules.ts";
import { attach, BOUND } from "./attach.ts";
import { attachToConditions, readConditions } from "./conditions.ts";
import { expectPriority, expectSuspension, isPriority } from "./expect.ts";

function makeSuspension(m: Machine, goal: Term, priority: Term, module: Module): Suspension {
  return m.scheduler.suspend(expectCallable(goal), expectPriority(priority, 0), module);
}

const suspend = tool((m, module, goal, priority, conditions, result) => {
  const suspension = makeSuspension(m, goal, priority, module);
  // The result comes first, or a demon that is given its own suspension would wait for it.
  if (result !== undefined && !m.unify(result, suspension)) return false;
  attachToConditions(m, conditions, suspension);
  return true;
});

/** For a call that writes out its goal, its priority and its conditions. */
function prepareSuspend(
  [goal, priority, written, result]: readonly Term[],
  module: Module,
): PreparedCall | undefined {
  const lists = readConditions(written);
  if (!(goal instanceof Struct) || !isPriority(priority) || lists === undefined) return undefined;
  const link = module.link(goal.name, goal.args.length);
  return {
    operands: [goal, result ?? NIL, ...lists.map(({ variables }) => variables)],
    run(m, call, wanted, ...variables) {
      const suspension = m.scheduler.suspendCall(call as Struct, priority, link);
      if (result !== undefined && !m.unify(wanted, suspension)) return false;
      for (let i = 0; i < lists.length; i++) {
        attach(m, variables[i], lists[i].attribute, lists[i].list, suspension);
      }
      return true;
    },
  };
}

const insertSuspension = tool((m, module, variables, suspension, position, name = module.name) => {
  attach(m, variables, expectAtom(name), expectInt(position), expectSuspension(suspension));
  return true;
});

export const SUSPEND_BUILTINS: Builtins = {
  "suspend/3": { ...suspend, prepare: prepareSuspend },
  "suspend/4": { ...suspend, prepare: prepareSuspend },
  "make_suspension/3": tool((m, module, goal, priority, result) =>
    m.unify(result, makeSuspension(m, goal, priority, module))
  ),
  "make_suspension/4": det((m, goal, priority, result, module) =>
    m.unify(result, makeSuspension(m, goal, priority, expectModule(m, module)))
  ),
  "insert_suspension/3": insertSuspension,
  "insert_suspension/4": insertSuspension,
  "delay/2": tool((m, module, variables, goal) => {
    attach(m, variables, SUSPEND, BOUND, makeSuspension(m, goal, 0, module));
    return true;
  }),
};
