/** What some calls of system predicates in a clause come to, in goals that compile better. */

import {
  arityOf,
  type Atom,
  atom,
  type Callable,
  deref,
  isCallable,
  nameOf,
  Struct,
  struct,
  type Term,
  TRUE,
  Var,
  type VarSource,
} from "../terms/term.ts";
import { termVariables } from "../terms/variables.ts";
import { AnonymousPredicate } from "./anonymous.ts";
import { liftCalls } from "./arithmetic/evaluate.ts";
import { conjunction, isControl } from "./control_constructs.ts";
import type { Module } from "./modules.ts";

type Rewrite = (goal: Struct, variables: VarSource, module: Module) => Term | undefined;

const IS = atom("is");

/** A goal with more variables than this is not worth a predicate of its own. */
const MAX_CAPTURED = 100;

const REWRITES: ReadonlyMap<Atom, Rewrite> = new Map(
  Object.entries<Rewrite>({
    "is": liftFunctions,
    "<": liftFunctions,
    ">": liftFunctions,
    "=<": liftFunctions,
    ">=": liftFunctions,
    "=:=": liftFunctions,
    "=\\=": liftFunctions,
    "not": ({ args }) => struct("\\+", args[0]),
    "once": ({ args }) => struct("->", args[0], TRUE),
    "forall": ({ args }) => struct("\\+", conjunction([args[0], struct("\\+", args[1])])),
    "findall": liftGoal(1),
    "aggregate_all": liftGoal(1),
    "catch": liftGoal(0),
    "block": liftGoal(0),
    "call_priority": liftGoal(0),
  }).map(([name, rule]) => [atom(name), rule]),
);

/** `undefined` if the goal stays as it is. */
export function rewrite(goal: Callable, module: Module, variables: VarSource): Term | undefined {
  const rule = goal instanceof Struct ? REWRITES.get(goal.name) : undefined;
  if (rule === undefined) return undefined;
  const { name, args } = goal as Struct;
  const system = module.machine.modules.kernel.own(name, args.length);
  if (system === undefined || module.link(name, args.length).definition !== system) {
    return undefined;
  }
  return rule(goal as Struct, variables, module);
}

/** Makes a predicate of a compound goal argument, which would otherwise be translated at each call. */
function liftGoal(position: number): Rewrite {
  return ({ name, args }, _, module) => {
    const body = deref(args[position]);
    if (!isCallable(body) || !isControl(nameOf(body), arityOf(body))) return undefined;
    const head = termVariables(body);
    if (head.length > MAX_CAPTURED) return undefined;
    const predicate = new AnonymousPredicate(module, "call");
    predicate.define([{ head, body }]);
    return new Struct(name, args.with(position, predicate.call(head)));
  };
}

/** Calls the predicates that an arithmetic goal uses as functions, before the goal itself. */
function liftFunctions({ name, args }: Struct, variables: VarSource): Term | undefined {
  if (args.length !== 2) return undefined;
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
