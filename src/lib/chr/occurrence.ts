/** Plans, for each head of a rule, how a constraint that matches it finds the others. */

import type { Machine } from "../../engine/machine.ts";
import { build, type Environment } from "../../engine/template.ts";
import { rangeError } from "../../terms/errors.ts";
import { identical } from "../../terms/order.ts";
import { Cons, deref, match, type Struct, type Term, Var } from "../../terms/term.ts";
import { isGround, termVariables } from "../../terms/variables.ts";
import type { Bucket } from "./bucket.ts";
import type { Constraint, ConstraintType, Index } from "./constraint.ts";
import { mixTerm } from "./hash.ts";
import type { Pattern, Rule } from "./rule.ts";
import { constraintsOn } from "./store.ts";

const MAX_PATTERN_DEPTH = 500;

/** One-way matching. It fills the slots that it meets first, and compares with the others. */
type Matcher<T> = (subject: T, env: Environment) => boolean;

/** `known` holds the slots that are filled before the match, and gains those that it fills. */
function termMatcher(pattern: Term, known: Set<number>, depth: number): Matcher<Term> {
  if (pattern instanceof Var) {
    const slot = pattern.id;
    if (known.has(slot)) return (term, env) => identical(term, env[slot]!);
    known.add(slot);
    return (term, env) => {
      env[slot] = term;
      return true;
    };
  }
  if (isGround(pattern)) return (term) => identical(term, pattern);
  if (depth === MAX_PATTERN_DEPTH) throw rangeError("the head is nested too deeply");
  if (pattern instanceof Cons) {
    const head = termMatcher(pattern.head, known, depth + 1);
    const tail = termMatcher(pattern.tail, known, depth + 1);
    return (term, env) => {
      const cell = deref(term);
      return cell instanceof Cons && head(cell.head, env) && tail(cell.tail, env);
    };
  }
  const { name, args: { length: arity } } = pattern as Struct;
  const matchesArguments = argumentsMatcher((pattern as Struct).args, known, depth + 1);
  return (term, env) => {
    const args = match(deref(term), name, arity);
    return args !== undefined && matchesArguments(args, env);
  };
}

function argumentsMatcher(
  patterns: readonly Term[],
  known: Set<number>,
  depth = 0,
): Matcher<readonly Term[]> {
  // Most arguments are variables met for the first time, which need no call of a matcher.
  const fills: { position: number; slot: number }[] = [];
  const checks: { position: number; matches: Matcher<Term> }[] = [];
  patterns.forEach((pattern, position) => {
    if (pattern instanceof Var && !known.has(pattern.id)) {
      known.add(pattern.id);
      fills.push({ position, slot: pattern.id });
    } else checks.push({ position, matches: termMatcher(pattern, known, depth) });
  });
  return (args, env) => {
    for (let i = 0; i < fills.length; i++) env[fills[i].slot] = args[fills[i].position];
    for (let i = 0; i < checks.length; i++) {
      if (!checks[i].matches(args[checks[i].position], env)) return false;
    }
    return true;
  };
}

function slotsIn(pattern: Term): number[] {
  return termVariables(pattern).map(({ id }) => id);
}

/** A head that is looked for in the store, once the heads before it are matched. */
export class Partner {
  readonly type: ConstraintType;
  readonly matches: Matcher<readonly Term[]>;

  /** The slots that it shares with the heads before it. */
  readonly #shared: readonly number[];
  /** By the arguments that are wholly known, if there are any. */
  readonly #index: Index | undefined;
  readonly #keyPatterns: readonly Term[];
  readonly #keyIsShared: boolean;

  /** `head` is its place in the rule. */
  constructor(readonly head: number, { type, args }: Pattern, known: Set<number>) {
    const positions = [...args.keys()].filter((i) => slotsIn(args[i]).every((it) => known.has(it)));
    this.type = type;
    this.#shared = args.flatMap(slotsIn).filter((slot) => known.has(slot));
    this.#index = positions.length > 0 ? type.index(positions) : undefined;
    this.#keyPatterns = positions.map((i) => args[i]);
    this.#keyIsShared = !this.#keyPatterns.every(isGround);
    this.matches = argumentsMatcher(args, known);
  }

  /** Holds every constraint that may match, and maybe others of any type. */
  candidates(m: Machine, env: Environment): Bucket<Constraint> | undefined {
    const variable = this.#keyIsShared ? undefined : this.#sharedVariable(env);
    if (variable !== undefined) return constraintsOn(variable);
    if (this.#index === undefined) return this.type.stored;
    let key = 0;
    for (const pattern of this.#keyPatterns) key = mixTerm(key, build(m, pattern, env));
    return this.#index.find(key);
  }

  takesNewestFirst(env: Environment): boolean {
    return this.type.dialect.newestFirst || this.#sharedVariable(env) !== undefined;
  }

  #sharedVariable(env: Environment): Var | undefined {
    for (const slot of this.#shared) {
      const value = deref(env[slot]!);
      if (value instanceof Var) return value;
    }
    return undefined;
  }
}

/** A head of a rule, as the one that the active constraint matches. */
export class Occurrence {
  readonly matches: Matcher<readonly Term[]>;
  readonly partners: readonly Partner[];

  constructor(readonly rule: Rule, readonly head: number) {
    const known = new Set<number>();
    this.matches = argumentsMatcher(rule.heads[head].args, known);
    this.partners = rule.heads.flatMap((it, i) => i === head ? [] : new Partner(i, it, known));
  }
}
