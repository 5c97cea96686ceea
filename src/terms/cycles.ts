import { type PrologError, typeError } from "./errors.ts";
import { argsOf, deref, isCompound, type Term } from "./term.ts";

/**
 * Unification has no occurs check, so a term can contain itself. A walk counts its steps and calls
 * {@link rejectCycles} once, at this count: small terms pay nothing and large ones pay double.
 */
export const STEPS_BEFORE_CYCLE_CHECK = 1 << 16;

/** Whether the term contains itself. This is Brent's method, along the path of a depth-first walk. */
export function isCyclic(root: Term): boolean {
  const terms = [root];
  const depths = [1];
  /** `landmarks[i]` is the term at depth 2^i of the current path. */
  const landmarks: Term[] = [];
  for (let next = terms.pop(); next !== undefined; next = terms.pop()) {
    const term = deref(next);
    const depth = depths.pop()!;
    if (!isCompound(term)) continue;
    const level = 31 - Math.clz32(depth);
    if (depth === 1 << level) landmarks[level] = term;
    else if (landmarks[level] === term) return true;
    const args = argsOf(term);
    for (let i = args.length - 1; i >= 0; i--) {
      terms.push(args[i]);
      depths.push(depth + 1);
    }
  }
  return false;
}

export function cyclicTermError(): PrologError {
  return typeError("the term is cyclic");
}

/** Raises a type error if the term is cyclic. */
export function rejectCycles(term: Term): void {
  if (isCyclic(term)) throw cyclicTermError();
}

/** The pairs of compound terms that a walk over two cyclic terms has met, so that it can end. */
export class VisitedPairs {
  readonly #partners = new Map<Term, Set<Term>>();

  /** Notes a pair, and tells whether it was met before. */
  repeats(a: Term, b: Term): boolean {
    if (!isCompound(a)) return false;
    const partners = this.#partners.get(a) ?? new Set();
    if (partners.has(b)) return true;
    this.#partners.set(a, partners.add(b));
    return false;
  }
}
