import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "./cycles.ts";
import { Cons, deref, NIL, Struct, type Term, Var } from "./term.ts";

/** A linked stack, whose entries V8 makes in line where an array would have to grow. */
interface Waiting {
  readonly term: Term;
  readonly next: Waiting | undefined;
}

/** The first occurrence of an unbound variable, from the left, for which `test` holds. */
export function findVariable(root: Term, test: (variable: Var) => boolean): Var | undefined {
  let waiting: Waiting | undefined = { term: root, next: undefined };
  for (let steps = 0; waiting !== undefined; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
    const term = deref(waiting.term);
    waiting = waiting.next;
    if (typeof term === "number" || term === NIL) continue;
    if (term instanceof Cons) {
      waiting = { term: term.head, next: { term: term.tail, next: waiting } };
    } else if (term instanceof Var) {
      if (test(term)) return term;
    } else if (term instanceof Struct) {
      for (let i = term.args.length - 1; i >= 0; i--) {
        waiting = { term: term.args[i], next: waiting };
      }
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
