/** Turns the text of a rule into head patterns, and clauses for its guard and its body. */

import type { Continuation, Step } from "../../engine/continuation.ts";
import { conjunction, conjuncts } from "../../engine/control_constructs.ts";
import type { Link } from "../../engine/link.ts";
import type { Module } from "../../engine/modules.ts";
import type { Environment } from "../../engine/template.ts";
import { BAR } from "../../syntax/notation.ts";
import { renameVariables } from "../../terms/copy.ts";
import { typeError } from "../../terms/errors.ts";
import { expectCallable } from "../../terms/expect.ts";
import { listOf } from "../../terms/lists.ts";
import {
  argsOf,
  arityOf,
  type Atom,
  atom,
  type Callable,
  compound,
  deref,
  isCallable,
  match,
  nameOf,
  struct,
  type Term,
  TRUE,
  Var,
} from "../../terms/term.ts";
import { termVariables } from "../../terms/variables.ts";
import type { ConstraintType } from "./constraint.ts";
import { isTest, withGroundChecks } from "./guard.ts";

const SIMPLIFIES = atom("<=>");
const PROPAGATES = atom("==>");
const KEEPS = atom("\\");

/** A constraint in a rule. Its arguments are templates: see `engine/template.ts`. */
export interface Pattern {
  readonly type: ConstraintType;
  readonly args: readonly Term[];
}

/** A predicate that holds a guard or a body, with the slots of its arguments. */
export interface Part {
  readonly link: Link;
  readonly slots: readonly number[];
}

export interface Guard extends Part {
  /** The slots that no head fills. */
  readonly locals: readonly number[];
  /** Whether it only looks at terms, so that running it once more does no harm. */
  readonly isTest: boolean;
  /** Whether it must be stopped from binding or constraining the variables of the heads. */
  readonly watched: boolean;
}

export interface Repost extends Pattern {
  /** Tells the body whether a head has stayed (1) or not (0). */
  readonly slot: number;
}

export interface Rule {
  /** Its place among the rules of its module. */
  readonly number: number;
  readonly heads: readonly Pattern[];
  /** How many of the heads, from the left, stay in the store. */
  readonly kept: number;
  readonly guard: Guard | undefined;
  readonly body: Part | undefined;
  /** The constraint that starts the body, if a head that is the same should stay in its place. */
  readonly repost: Repost | undefined;
}

/** Calls a guard or a body. The short cases spare an array. */
export function callPart({ link, slots }: Part, env: Environment, k: Continuation): Step {
  switch (slots.length) {
    case 1:
      return link.code(k, env[slots[0]]!);
    case 2:
      return link.code(k, env[slots[0]]!, env[slots[1]]!);
    case 3:
      return link.code(k, env[slots[0]]!, env[slots[1]]!, env[slots[2]]!);
    default:
      return link.code(k, ...slots.map((slot) => env[slot]!));
  }
}

/** A rule taken apart. */
export interface RuleText {
  readonly heads: readonly Callable[];
  readonly kept: number;
  readonly guard: Term;
  readonly body: Term;
}

export interface RuleContext {
  readonly module: Module;
  readonly number: number;
  readonly checksGuard: boolean;
  readonly keepsReposted: boolean;
  /** The type of a head. Raises an error if it is not declared. */
  typeOf(head: Callable): ConstraintType;
}

/** The parts of a rule, or `undefined` for any other clause. */
export function parseRule(clause: Term, namer: Atom): RuleText | undefined {
  const rule = deref(match(clause, namer, 2)?.[1] ?? clause);
  const propagation = match(rule, PROPAGATES, 2);
  const sides = (propagation ?? match(rule, SIMPLIFIES, 2))?.map(deref);
  if (sides === undefined) return undefined;
  const simpagation = match(sides[0], KEEPS, 2);
  if (propagation && simpagation) throw typeError("a rule with \\ takes <=>, not ==>");
  const groups = (simpagation ?? [sides[0]]).map(conjuncts);
  const [guard, body] = match(sides[1], BAR, 2) ?? [TRUE, sides[1]];
  const kept = propagation ?? simpagation ? groups[0].length : 0;
  return { heads: groups.flat().map(expectCallable), kept, guard: deref(guard), body: deref(body) };
}

/** The first goal of the body, if it could be the same as one of several heads that goes. */
function findRepost({ heads, kept, body }: RuleText): Callable | undefined {
  const [first] = conjuncts(body);
  if (heads.length < 2 || !isCallable(first)) return undefined;
  const isLike = (head: Callable): boolean =>
    nameOf(head) === nameOf(first) && arityOf(head) === arityOf(first);
  return heads.slice(kept).some(isLike) ? first : undefined;
}

/** The rule, and the clauses to load for it. */
export function compileRule(text: RuleText, context: RuleContext): [Rule, Term[]] {
  const { module, number } = context;
  const inHeads = new Set(termVariables(listOf(text.heads)));
  const inGuard = new Set(termVariables(text.guard));
  const inBody = new Set(termVariables(text.body));
  const locals = [...inGuard.intersection(inBody).difference(inHeads)];
  const known = [...inHeads, ...locals];
  const slotsOf = (variables: Var[]): number[] => variables.map((it) => known.indexOf(it));
  const patternOf = (goal: Callable): Pattern => ({
    type: context.typeOf(goal),
    args: argsOf(goal).map((arg) => renameVariables(arg, (it) => new Var(known.indexOf(it)))),
  });

  const clauses: Term[] = [];
  const define = (role: string, goal: Term): Part => {
    const used = new Set(termVariables(goal));
    const variables = known.filter((it) => used.has(it));
    const name = atom(`$chr_${role}_${number}`);
    clauses.push(struct(":-", compound(name, variables), goal));
    return { link: module.link(name, variables.length), slots: slotsOf(variables) };
  };

  const heads = text.heads.map(patternOf);
  const isPlain = isTest(text.guard, inHeads, module.machine);
  const guard = text.guard === TRUE ? undefined : {
    ...define("guard", withGroundChecks(text.guard)),
    locals: slotsOf(locals),
    isTest: isPlain,
    watched: context.checksGuard && !isPlain,
  };
  const first = context.keepsReposted ? findRepost(text) : undefined;
  let repost: Repost | undefined;
  let goals = text.body;
  if (first !== undefined && termVariables(first).every((it) => known.includes(it))) {
    const stayed = module.machine.newVar();
    repost = { ...patternOf(first), slot: known.push(stayed) - 1 };
    const unlessStayed = struct(";", struct("->", struct("==", stayed, 1), TRUE), first);
    goals = conjunction(conjuncts(goals).with(0, unlessStayed));
  }
  const body = goals === TRUE ? undefined : define("body", goals);
  return [{ number, heads, kept: text.kept, guard, body, repost }, clauses];
}
