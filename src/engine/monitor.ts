/** The few points at which a debugger takes part in running a goal. */

import type { Term } from "../terms/term.ts";
import type { Continuation, Step } from "./continuation.ts";
import type { Module } from "./modules.ts";
import type { Suspension } from "./suspension.ts";

/** Gets the goals that are called as terms, and those that delay and wake. See `Machine.monitor`. */
export interface Monitor {
  /** Runs a goal in place of `Machine.call`. */
  call(goal: Term, module: Module, k: Continuation): Step;
  delayed(suspension: Suspension): void;
  /** Runs a woken goal in place of the scheduler. */
  resume(suspension: Suspension, k: Continuation): Step;
}

/** What a debugger asks of the toplevel. A service of the machine. */
export class QueryHooks {
  /** Runs each of the user's goals, in place of `Machine.call`. */
  call: Monitor["call"] | undefined;
  /** Each is told of a solution before it is printed. */
  readonly onSolution: Set<() => void> = new Set();
}
