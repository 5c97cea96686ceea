import { Diagnostics } from "../../builtins/loading/diagnostics.ts";
import { compareNumbers } from "../../engine/arithmetic/compare.ts";
import { continuation, FAILURE, type Step } from "../../engine/continuation.ts";
import { ABORT } from "../../engine/events.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { typeError } from "../../terms/errors.ts";
import { deref, isNumeric, type Numeric, struct, type Term, Var } from "../../terms/term.ts";
import type { CostRange } from "./ranges.ts";

const UNLABELED_COST_HINT = "the cost is left unlabeled; " +
  "label it inside the optimiser's goal, as in bb_min(labeling([X, Y, Cost]), Cost, _)";

export interface Problem {
  /** The program's call, to blame for errors. */
  readonly call: Term;
  readonly module: Module;
  readonly goal: Term;
  readonly cost: Term;
  /** What to copy of each better solution. */
  readonly template: Term;
}

/** Goes on with the cost of each solution that lies in `range`, which may shrink meanwhile. */
export function solveWithin(
  m: Machine,
  { call, module, goal, cost }: Problem,
  range: CostRange,
  then: (cost: Numeric) => Step,
): Step {
  const measure = continuation(() => {
    const value = deref(cost);
    if (value instanceof Var) {
      m.service(Diagnostics).hint(UNLABELED_COST_HINT);
      m.say("error", "bb_min: search did not instantiate cost variable\n");
      return m.exceptions.throw(ABORT);
    }
    if (!isNumeric(value)) {
      return m.raise(typeError("the goal must make Cost a number"), call, module, FAILURE);
    }
    const isInside = compareNumbers(value, range.from) >= 0 && compareNumbers(value, range.to) <= 0;
    return isInside ? then(value) : null;
  });
  const solve = continuation(() =>
    m.call(goal, module, continuation(() => m.scheduler.wake(measure)))
  );
  return m.call(struct("set_var_bounds", cost, range.from, range.to), m.modules.kernel, solve);
}
