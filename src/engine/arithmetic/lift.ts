import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../../terms/cycles.ts";
import {
  argsOf,
  type Callable,
  COLON,
  compound,
  Cons,
  deref,
  isCallable,
  match,
  nameOf,
  Struct,
  type Term,
  type VarSource,
} from "../../terms/term.ts";
import { aggregateOf } from "./aggregates.ts";
import { EVAL, isArray } from "./collections.ts";
import { strictFunction } from "./functions.ts";
import { RANGE, STAR, SUBSCRIPT } from "./subscript.ts";

/** What a subterm of an expression stands for. Within a "computed" collection only indices count. */
type Role = "expression" | "collection" | "computed" | "indices" | "index" | "data";

/**
 * Takes the calls of predicates out of an expression: each `f(Args)` that is no built-in function
 * becomes a fresh `R` and a goal `f(Args, R)`. Without any, the expression itself is returned.
 */
export function liftCalls(
  expression: Term,
  variables: VarSource,
): { goals: Term[]; expression: Term } {
  const goals: Term[] = [];
  let lifted = expression;
  const waiting: [Term, Role, (copy: Term) => void][] = [
    [expression, "expression", (copy) => lifted = copy],
  ];
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(expression);
    const [original, role, replace] = waiting.pop()!;
    const term = deref(original);
    if (role === "data" || !isCallable(term)) continue;
    const roleOf = argumentRoles(term, role);
    if (roleOf === undefined) {
      const result = variables.newVar();
      goals.push(withResult(term, result));
      replace(result);
      continue;
    }
    const args = argsOf(term).slice();
    const copy = compound(nameOf(term), args);
    replace(copy);
    for (let i = args.length - 1; i >= 0; i--) {
      waiting.push([args[i], roleOf(i), (arg) => setArgument(copy, i, arg)]);
    }
  }
  return { goals, expression: goals.length > 0 ? lifted : expression };
}

/** The role of each argument by its position, or `undefined` if the term calls a predicate. */
function argumentRoles(term: Callable, role: Role): ((position: number) => Role) | undefined {
  if (role === "indices") return (i) => term instanceof Cons ? (i === 0 ? "index" : role) : "data";
  if (role === "index" && (term === STAR || match(term, RANGE, 2))) return () => "expression";
  if (match(term, SUBSCRIPT, 2)) return (i) => i === 0 ? "data" : "indices";
  if (role === "collection") {
    if (term instanceof Cons) return (i) => i === 0 ? "expression" : role;
    return () => isArray(term) ? "expression" : match(term, STAR, 2) ? role : "computed";
  }
  if (role === "computed") return () => role;
  if (term instanceof Struct && aggregateOf(term)) return () => "collection";
  const isBuiltIn = strictFunction(nameOf(term), argsOf(term).length) || match(term, EVAL, 1);
  return isBuiltIn ? () => "expression" : undefined;
}

function setArgument(term: Callable, position: number, value: Term): void {
  if (term instanceof Struct) term.args[position] = value;
  else if (term instanceof Cons) term[position === 0 ? "head" : "tail"] = value;
}

function withResult(call: Callable, result: Term): Term {
  const extend = (goal: Callable): Term => compound(nameOf(goal), [...argsOf(goal), result]);
  const qualified = match(call, COLON, 2);
  const goal = qualified && deref(qualified[1]);
  return goal && isCallable(goal) ? new Struct(COLON, [qualified[0], extend(goal)]) : extend(call);
}
