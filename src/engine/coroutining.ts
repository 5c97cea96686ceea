import { argsOf, type Atom, atom, isCallable, nameOf, type Term } from "../terms/term.ts";
import { termVariables } from "../terms/variables.ts";
import { attributed } from "./attributes.ts";
import type { Module } from "./modules.ts";
import { addSuspension } from "./suspension.ts";

const ON: Atom = atom("on");

/**
 * While the flag `coroutine` is on, a plain built-in whose arguments are not instantiated enough
 * waits for them and raises no error. False if the goal is not to wait.
 */
export function delayIfCoroutining(goal: Term, module: Module): boolean {
  const m = module.machine;
  if (m.flags.get("coroutine") !== ON || !isCallable(goal)) return false;
  const builtin = module.link(nameOf(goal), argsOf(goal).length).inline;
  const variables = termVariables(goal);
  if (builtin === undefined || builtin.kind === "tool" || variables.length === 0) return false;
  const suspension = m.scheduler.suspend(goal, 0, module);
  for (const owner of variables.map((variable) => attributed(m, variable))) {
    m.assign(owner, "inst", addSuspension(suspension, owner.inst), owner.birth);
    owner.solver?.watched?.();
  }
  return true;
}
