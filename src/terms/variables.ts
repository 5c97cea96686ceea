import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "./cycles.ts";
import { Cons, deref, Struct, type Term, Var } from "./term.ts";

/** The first occurrence of an unbound variable, from the left, for which `test` holds. */
export function findVariable(root: Term, test: (variable: Var) => boolean): Var | undefined {
  const waiting = [root];
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
    const term = deref(waiting.pop()!);
    if (term instanceof Var) {
      if (test(term)) return term;
    } else if (term instanceof Cons) {
      waiting.push(term.tail, term.head);
    } else if (term instanceof Struct) {
      for (let i = term.args.length - 1; i >= 0; i--) waiting.push(term.args[i]);
    }
  }
  return undefined;
}

/** The distinct unbound variables of a term, from the left. */
export function termVariables(term: Term): Var[] {
  const found = new Set<Var>();
  findVariable(term, (variable) => {
    found.add(variable);
    return false;
  });
  return [...found];
}

export function isGround(term: Term): boolean {
  return findVariable(term, () => true) === undefined;
}

/** How often each unbound variable occurs in a term, from the left. */
export function occurrenceCounts(term: Term): Map<Var, number> {
  const counts = new Map<Var, number>();
  findVariable(term, (variable) => {
    counts.set(variable, (counts.get(variable) ?? 0) + 1);
    return false;
  });
  return counts;
}
