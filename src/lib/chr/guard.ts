/** A guard holds only if it is entailed: it succeeds, touches no head variable and delays nothing. */

import { liftCalls } from "../../engine/arithmetic/evaluate.ts";
import { type Continuation, continuation, type Job, type Step } from "../../engine/continuation.ts";
import { conjunction, conjuncts } from "../../engine/control_constructs.ts";
import type { Machine } from "../../engine/machine.ts";
import { functorText } from "../../terms/indicators.ts";
import { listOf } from "../../terms/lists.ts";
import {
  argsOf,
  type Callable,
  deref,
  isCallable,
  struct,
  type Term,
  Var,
} from "../../terms/term.ts";
import { termVariables } from "../../terms/variables.ts";
import type { Store } from "./store.ts";

const COMPARISONS = new Set(["</2", ">/2", "=</2", ">=/2", "=:=/2", "=\\=/2"]);
const CONNECTIVES = new Set([",/2", ";/2", "->/2", "\\+/1", "not/1"]);
const TESTS = new Set([
  ...["true/0", "fail/0", "==/2", "\\==/2", "@</2", "@>/2", "@=</2", "@>=/2"],
  ...["var", "nonvar", "ground", "nonground", "atom", "atomic", "compound", "string", "is_list"]
    .concat(["number", "integer", "float", "real", "rational"]).map((name) => `${name}/1`),
]);

/** What a goal evaluates, if it is arithmetic. */
function expressionsOf(goal: Term): readonly Term[] {
  const key = functorText(goal);
  if (key === "is/2") return argsOf(goal as Callable).slice(1);
  return COMPARISONS.has(key) ? argsOf(goal as Callable) : [];
}

/** Whether a guard, by its very form, has no side effect and cannot touch these variables. */
export function isTest(guard: Term, variables: ReadonlySet<Var>, m: Machine): boolean {
  const assigned = new Set<Term>(variables);
  for (const waiting = [guard]; waiting.length > 0;) {
    const goal = deref(waiting.pop()!);
    if (!isCallable(goal)) return false;
    if (expressionsOf(goal).some((it) => liftCalls(it, m).goals.length > 0)) return false;
    const key = functorText(goal);
    const [first] = argsOf(goal).map(deref);
    if (CONNECTIVES.has(key)) waiting.push(...argsOf(goal));
    else if (key === "is/2" && first instanceof Var && !assigned.has(first)) assigned.add(first);
    else if (!TESTS.has(key) && !COMPARISONS.has(key)) return false;
  }
  return true;
}

/** Has arithmetic on unbound variables fail at once, which is far cheaper than letting it delay. */
export function withGroundChecks(guard: Term): Term {
  return conjunction(
    conjuncts(guard).flatMap((goal) => [
      ...termVariables(listOf(expressionsOf(goal))).map((it) => struct("nonvar", it)),
      goal,
    ]),
  );
}

/**
 * Goes on with `then` after the first solution of `guard` that is entailed, or else with
 * `otherwise`. `store` is given if the guard might touch the variables of its constraints.
 */
export function ifEntailed(
  m: Machine,
  store: Store | undefined,
  guard: Job,
  then: () => Step,
  otherwise: Continuation,
): Step {
  const { scheduler } = m;
  const { previous, boundary } = m.pushChoice(otherwise);
  const outer = store?.guardStart.value ?? 0;
  const { agenda } = scheduler;
  store?.guardStart.set(m, boundary);
  return guard(continuation(() => {
    if (scheduler.agenda !== agenda || scheduler.hasDelayedSince(boundary)) return null;
    store?.guardStart.set(m, outer);
    m.cutTo(previous);
    return then();
  }));
}
