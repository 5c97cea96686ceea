/** Turns a goal into a {@link Flow}: control constructs become nodes and do-loops predicates. */

import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { PrologError, rangeError } from "../terms/errors.ts";
import {
  argsOf,
  Atom,
  atom,
  type Callable,
  COMMA,
  deref,
  Handle,
  isCallable,
  match,
  nameOf,
  NIL,
  Struct,
  struct,
  type Term,
  TRUE,
  Var,
  type VarSource,
} from "../terms/term.ts";
import { liftCalls } from "./arithmetic/evaluate.ts";
import { Clause } from "./clause.ts";
import {
  BACKTRACK,
  CLAUSE_MARK,
  type Condition,
  type Flow,
  type Goal,
  type Node,
  SUCCEED,
} from "./flow.ts";
import { Link } from "./link.ts";
import { expandLoop } from "./loops/expand.ts";
import type { Module } from "./modules.ts";
import { Procedure } from "./procedure.ts";
import { shareIfConstant } from "./template.ts";

const OR = atom(";");
const BAR = atom("|");
const IF = atom("->");
const SOFT_IF = atom("*->");
const NOT = atom("\\+");
const LOOP = atom("$loop");
const COLON = atom(":");
const CUT = atom("!");
const COMPARISONS = new Set(["<", ">", "=<", ">=", "=:=", "=\\="].map(atom));
const IS = atom("is");

/** How deep control constructs may nest, other than to the right of `,` and `;`. */
const MAX_NESTING = 1000;

const CONTROL = new Map<Atom, number>([
  [COMMA, 2],
  [OR, 2],
  [BAR, 2],
  [IF, 2],
  [SOFT_IF, 2],
  [NOT, 1],
  [CUT, 0],
  [atom("do"), 2],
]);

/** Whether a goal is part of the language, so that no program can define it. */
export function isControl(name: Atom, arity: number): boolean {
  return CONTROL.get(name) === arity;
}

export function translateClause(clause: Clause): Flow {
  let variableCount = clause.variableCount;
  const slots = { newVar: () => new Var(variableCount++) };
  const entry = new Translator(clause.module, slots, false).translate(clause.body);
  return { entry, variableCount, literal: false };
}

/** For `call/1`. The flow holds the goal's own variables, so it serves for one call. */
export function translateGoal(goal: Term, module: Module): Flow {
  const entry = new Translator(module, module.machine, true).translate(goal);
  return { entry, variableCount: 0, literal: true };
}

/** The first argument of a goal `'$loop'(...)`: the predicate that a do-loop became. */
class LoopHandle extends Handle {
  readonly kind = "loop";
  link: Link | undefined;
}

class Translator {
  readonly #module: Module;
  readonly #variables: VarSource;
  readonly #literal: boolean;
  #marks = 0;
  #nesting = 0;

  constructor(module: Module, variables: VarSource, literal: boolean) {
    this.#module = module;
    this.#variables = variables;
    this.#literal = literal;
  }

  translate(goal: Term): Node {
    return this.#body(goal, CLAUSE_MARK, SUCCEED);
  }

  /** `cut` is the mark to which `!` cuts here, and `next` what follows success. */
  #body(body: Term, cut: number, next: Node): Node {
    if (++this.#nesting > MAX_NESTING) {
      throw rangeError(`control constructs nest more than ${MAX_NESTING} deep`);
    }
    const goals = conjuncts(body);
    const entry = goals.reduceRight((rest: Node, goal) => this.#goal(goal, cut, rest), next);
    this.#nesting--;
    return entry;
  }

  #goal(goal: Term, cut: number, next: Node): Node {
    if (!isCallable(goal)) return this.#call(struct("call", goal), next);
    const name = nameOf(goal);
    const args = argsOf(goal);
    if (isControl(name, args.length)) return this.#control(goal, cut, next);
    const rewritten = this.#rewrite(goal);
    if (rewritten !== undefined) return this.#body(rewritten, cut, next);
    if (goal === TRUE) return next === SUCCEED ? next : this.#call(goal, next);
    return isFalse(goal) ? BACKTRACK : this.#call(goal, next);
  }

  #control(goal: Callable, cut: number, next: Node): Node {
    const [first, second] = argsOf(goal);
    switch (nameOf(goal)) {
      case CUT:
        return { kind: "cut", mark: cut, next };
      case NOT:
        return this.#ifThenElse(first, BACKTRACK, next, false, next);
      case IF:
      case SOFT_IF:
        return this.#branch(goal, cut, BACKTRACK, next);
      case OR:
      case BAR: {
        const branches = alternatives(goal);
        const last = this.#arm(branches.pop()!, cut, next);
        return branches.reduceRight((rest: Node, arm) => this.#branch(arm, cut, rest, next), last);
      }
      default:
        return this.#loop(goal, first, second, cut, next);
    }
  }

  /** One arm of a disjunction, with `otherwise` for the arms after it. */
  #branch(arm: Term, cut: number, otherwise: Node, next: Node): Node {
    const soft = match(arm, SOFT_IF, 2);
    const rule = soft ?? match(arm, IF, 2);
    if (rule !== undefined) {
      const then = this.#arm(rule[1], cut, next);
      return this.#ifThenElse(rule[0], then, otherwise, soft !== undefined, next);
    }
    const first = this.#arm(arm, cut, next);
    return { kind: "choose", mark: this.#marks++, first, second: otherwise, join: next };
  }

  #arm(body: Term, cut: number, next: Node): Node {
    return deref(body) === TRUE ? next : this.#body(body, cut, next);
  }

  #ifThenElse(goal: Term, then: Node, second: Node, soft: boolean, join: Node): Node {
    const mark = this.#marks++;
    const commit: Node = { kind: "commit", mark, soft, next: then };
    const first = this.#body(goal, mark, commit);
    const condition = this.#literal || soft ? undefined : this.#condition(deref(goal), 0);
    return { kind: "choose", mark, first, second, join, test: condition && { condition, then } };
  }

  #condition(goal: Term, depth: number): Condition | undefined {
    if (!isCallable(goal) || isFalse(goal) || depth > MAX_NESTING) return undefined;
    const name = nameOf(goal);
    const args = argsOf(goal);
    if (!isControl(name, args.length)) {
      return this.#rewrite(goal) === undefined
        ? { kind: "goal", goal: this.#link(goal) }
        : undefined;
    }
    if (name !== COMMA && name !== OR && name !== NOT) return undefined;
    const [left, right] = args.map((arg) => this.#condition(deref(arg), depth + 1));
    if (name === NOT) return left && { kind: "not", operand: left };
    return left && right && { kind: name === OR ? "or" : "and", left, right };
  }

  /** What a call of a system predicate comes to in simpler goals, if that is known here. */
  #rewrite(goal: Callable): Term | undefined {
    if (!(goal instanceof Struct)) return undefined;
    const { name, args } = goal;
    const arithmetic = args.length === 2 && (name === IS || COMPARISONS.has(name));
    const rule = arithmetic ? liftFunctions : REWRITES.get(name);
    if (rule === undefined) return undefined;
    const { kernel } = this.#module.machine.modules;
    const system = kernel.own(name, args.length);
    if (system === undefined || this.#module.link(name, args.length).definition !== system) {
      return undefined;
    }
    return arithmetic && this.#literal ? undefined : rule(goal, this.#variables);
  }

  #loop(loop: Term, iterators: Term, body: Term, cut: number, next: Node): Node {
    const module = this.#module;
    const handle = new LoopHandle(module.machine.nextId());
    try {
      const call = (args: Term[]): Term => new Struct(LOOP, [handle, ...args]);
      const { goal, clauses } = expandLoop(iterators, body, this.#variables, call);
      const procedure = new Procedure(module, LOOP, clauses[0].head.length);
      for (const parts of clauses) {
        procedure.add(new Clause({ name: LOOP, matching: false, ...parts }, module));
      }
      handle.link = new Link(module, LOOP, procedure.arity, procedure);
      return this.#body(goal, cut, next);
    } catch (thrown) {
      // The iterators of a clause's loop may be right by the time it runs.
      if (!(thrown instanceof PrologError) || this.#literal) throw thrown;
      return this.#call(struct("call", loop), next);
    }
  }

  #call(goal: Callable, next: Node): Node {
    const { link, args } = this.#link(goal);
    return { kind: "call", link, args, next };
  }

  #link(goal: Callable, qualifier?: Atom): Goal {
    const [from, inner] = match(goal, COLON, 2)?.map(deref) ?? [];
    if (from instanceof Atom && from !== NIL && isCallable(inner)) {
      if (!isControl(nameOf(inner), argsOf(inner).length)) return this.#link(inner, from);
    }
    const args = this.#literal ? argsOf(goal) : argsOf(goal).map(shareIfConstant);
    return nameOf(goal) === LOOP && args[0] instanceof LoopHandle
      ? { link: args[0].link!, args: args.slice(1) }
      : { link: this.#module.link(nameOf(goal), args.length, qualifier), args };
  }
}

type Rewrite = (goal: Struct, variables: VarSource) => Term | undefined;

const REWRITES = new Map<Atom, Rewrite>([
  [atom("not"), ({ args }) => struct("\\+", args[0])],
  [atom("once"), ({ args }) => struct("->", args[0], TRUE)],
  [atom("forall"), ({ args }) => struct("\\+", conjunction([args[0], struct("\\+", args[1])]))],
]);

/** Calls the predicates that an arithmetic goal uses as functions, before the goal itself. */
function liftFunctions({ name, args }: Struct, variables: VarSource): Term | undefined {
  const left = name === IS ? { goals: [], expression: args[0] } : liftCalls(args[0], variables);
  const right = liftCalls(args[1], variables);
  const calls = [...left.goals, ...right.goals];
  if (calls.length === 0) return undefined;
  // A predicate's result is taken as it is, even if it is no number.
  const plain = name === IS && deref(right.expression) instanceof Var;
  return conjunction([
    ...calls,
    struct(plain ? "=" : name.text, left.expression, right.expression),
  ]);
}

export function conjunction(goals: readonly Term[]): Term {
  return goals.length === 0 ? TRUE : goals.reduceRight((rest, goal) => struct(",", goal, rest));
}

function isFalse(goal: Callable): boolean {
  return goal === atom("fail") || goal === atom("false");
}

/** The dereferenced goals of a conjunction, however it is bracketed. */
export function conjuncts(root: Term): Term[] {
  const leaves: Term[] = [];
  for (let waiting = [root], steps = 0; waiting.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
    const term = deref(waiting.pop()!);
    const pair = match(term, COMMA, 2);
    if (pair === undefined) leaves.push(term);
    else waiting.push(pair[1], pair[0]);
  }
  return leaves;
}

/** The arms of `A ; B ; ...`. Brackets on the left matter, for they end an if-then-else. */
function alternatives(disjunction: Term): Term[] {
  const arms: Term[] = [];
  for (let rest = disjunction;;) {
    if (arms.length === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(disjunction);
    const pair = match(rest, OR, 2) ?? match(rest, BAR, 2);
    arms.push(pair === undefined ? rest : deref(pair[0]));
    if (pair === undefined) return arms;
    rest = deref(pair[1]);
  }
}
