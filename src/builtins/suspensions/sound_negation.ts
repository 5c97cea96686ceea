/** Negations that wait until their answer cannot change. */

import { SUSPEND } from "../../engine/attributes.ts";
import { type Builtins, control, tool } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import { renameVariables } from "../../terms/copy.ts";
import { identical } from "../../terms/order.ts";
import { Cons, isAtomic, struct, type Term, Var } from "../../terms/term.ts";
import { findVariable } from "../../terms/variables.ts";
import { attach, BOUND, INST } from "./attach.ts";

/** Whether the terms would unify if their variables had no attributes. */
function mayUnify(m: Machine, a: Term, b: Term): boolean {
  if (a instanceof Var || b instanceof Var) return true;
  if (isAtomic(a) || isAtomic(b)) return identical(a, b);
  const copy = renameVariables(new Cons(a, b), () => m.newVar()) as Cons;
  return m.unify(copy.head, copy.tail);
}

export const SOUND_NEGATION_BUILTINS: Builtins = {
  "~=/2": tool((m, module, a, b) => {
    if (identical(a, b)) return false;
    if (mayUnify(m, a, b)) {
      const goal = struct("~=", a, b);
      attach(m, goal, SUSPEND, BOUND, m.scheduler.suspend(goal, 0, module));
    }
    return true;
  }),
  "~/1": control((m, k, module, goal) => {
    const variable = findVariable(goal, () => true);
    if (variable === undefined) return m.call(struct("\\+", goal), module, k);
    attach(m, variable, SUSPEND, INST, m.scheduler.suspend(struct("~", goal), 0, module));
    return k;
  }),
};
