/** `delay Head if Condition`: a matching clause that suspends its call while the condition holds. */

import { conjunction, conjuncts } from "../../engine/control_constructs.ts";
import { ErrorId, PrologError } from "../../terms/errors.ts";
import { expectCallable } from "../../terms/expect.ts";
import { functorText } from "../../terms/indicators.ts";
import { listOf } from "../../terms/lists.ts";
import { argsOf, atom, isCallable, struct, type Term, type VarSource } from "../../terms/term.ts";

export function translateDelayClause(head: Term, condition: Term, variables: VarSource): Term {
  const goal = expectCallable(head);
  /** What must be instantiated, or bound in any way, for the condition to change. */
  const waking: Record<"inst" | "bound", Term[]> = { inst: [], bound: [] };

  const tests = conjuncts(condition).map((test) => {
    if (!isCallable(test)) throw new PrologError(ErrorId.DelayCondition);
    const args = argsOf(test);
    switch (functorText(test)) {
      case "var/1":
        waking.inst.push(args[0]);
        return test;
      case "nonground/1": {
        const witness = variables.newVar();
        waking.inst.push(witness);
        return struct("nonground", args[0], witness);
      }
      case "nonground/2":
        waking.inst.push(args[1]);
        return test;
      case "nonground/3":
        waking.bound.push(args[2]);
        return test;
      case "\\==/2":
      case ";/2":
        waking.bound.push(test);
        return test;
      default:
        return test;
    }
  });

  const conditions = Object.entries(waking).filter(([, terms]) => terms.length > 0)
    .map(([event, terms]) => struct("->", listOf(terms), atom(event)));
  const suspend = struct("suspend", goal, 0, listOf(conditions));
  return struct("?-", goal, conjunction([...tests, atom("!"), suspend]));
}
