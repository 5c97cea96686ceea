/**
 * Terms that a plain walk never finishes. Unification has no occurs check, so a term can contain
 * itself; and sixty steps of `Y = f(X, X)` make a small term of 2^60 subterms.
 */

import { type PrologError, rangeError, typeError } from "./errors.ts";
import { argsOf, deref, isCompound, type Term } from "./term.ts";

/**
 * A walk counts its steps and calls {@link rejectCycles} or {@link isEndless} once, at this count:
 * small terms pay nothing and large ones pay double.
 */
export const STEPS_BEFORE_CYCLE_CHECK = 1 << 16;

/** The most subterms that a term may come to by repeating its parts. */
const MAX_UNFOLDED_SIZE = 1 << 25;

/** A walk this long starts to sample the terms that it meets, a stride or two apart. */
const STEPS_BEFORE_SAMPLING = 1 << 20;
const STRIDE = 41;
/** How many samples must be repeats for each that is new, before a term is measured exactly. */
const REPEATS_OF_A_SUSPECT = 3;

/** A repetitive term is large and mostly repeats of shared parts. A vast one has too many to visit. */
export type Shape = "plain" | "repetitive" | "vast" | "cyclic";

/** Finds cycles by Brent's method, along the path of a depth-first walk, and sharing by sampling. */
export function shapeOf(root: Term): Shape {
  const terms = [root];
  const depths = [1];
  /** `landmarks[i]` is the term at depth 2^i of the current path. */
  const landmarks: Term[] = [];
  let samples: Set<Term> | undefined;
  for (let untilSample = STEPS_BEFORE_SAMPLING, repeats = 0; terms.length > 0; untilSample--) {
    const term = deref(terms.pop()!);
    const depth = depths.pop()!;
    if (!isCompound(term)) continue;
    const level = 31 - Math.clz32(depth);
    if (depth === 1 << level) landmarks[level] = term;
    else if (landmarks[level] === term) return "cyclic";
    if (untilSample <= 0) {
      if (!(samples ??= new Set()).has(term)) samples.add(term);
      else if (++repeats > REPEATS_OF_A_SUSPECT * (samples.size + STRIDE)) {
        return shapeOfShared(root);
      }
      // An even stride could meet the same part of every element of a list.
      untilSample = STRIDE + (samples.size + repeats) % STRIDE;
    }
    const args = argsOf(term);
    for (let i = args.length - 1; i >= 0; i--) {
      terms.push(args[i]);
      depths.push(depth + 1);
    }
  }
  return "plain";
}

/** Opens each distinct subterm once, at the price of a table of them all. */
function shapeOfShared(root: Term): Shape {
  const OPEN = 0;
  const sizes = new Map<Term, number>();
  for (const waiting = [deref(root)]; waiting.length > 0;) {
    const term = waiting[waiting.length - 1];
    const args = isCompound(term) ? argsOf(term).map(deref) : [];
    if (sizes.has(term)) {
      sizes.set(term, args.reduce((size: number, arg) => size + (sizes.get(arg) ?? 1), 1));
      waiting.pop();
      continue;
    }
    sizes.set(term, OPEN);
    for (const arg of new Set(args.filter(isCompound))) {
      if (sizes.get(arg) === OPEN) return "cyclic";
      if (!sizes.has(arg)) waiting.push(arg);
    }
  }
  return sizes.get(deref(root))! > MAX_UNFOLDED_SIZE ? "vast" : "repetitive";
}

/** Whether the term contains itself. */
export function isCyclic(term: Term): boolean {
  return shapeOf(term) === "cyclic";
}

/** Whether the term is cyclic or vast. */
export function isEndless(term: Term): boolean {
  const shape = shapeOf(term);
  return shape === "cyclic" || shape === "vast";
}

export function cyclicTermError(): PrologError {
  return typeError("the term is cyclic");
}

export function vastTermError(): PrologError {
  return rangeError(`the term's shared parts unfold to over ${MAX_UNFOLDED_SIZE} subterms`);
}

/** Raises an error if the term is cyclic or vast. */
export function rejectCycles(term: Term): void {
  const shape = shapeOf(term);
  if (shape === "cyclic") throw cyclicTermError();
  if (shape === "vast") throw vastTermError();
}

/** The pairs of compound terms that a walk over two terms has met, for those that are not plain. */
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
