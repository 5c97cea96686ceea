/** Making suspensions, and attaching them to the conditions that wake them. */

import { attributed, AttVar, SUSPEND } from "../../engine/attributes.ts";
import { type Builtins, det, type PreparedCall, tool } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { addSuspension, type Suspension } from "../../engine/suspension.ts";
import { ErrorId, PrologError, rangeError } from "../../terms/errors.ts";
import { expectAtom, expectCallable, expectInt } from "../../terms/expect.ts";
import { oneOrMany, tailOf } from "../../terms/lists.ts";
import {
  Atom,
  atom,
  COLON,
  Cons,
  deref,
  derefScalar,
  match,
  NIL,
  Struct,
  type Term,
  Var,
} from "../../terms/term.ts";
import { findVariable } from "../../terms/variables.ts";
import { expectModule } from "../modules/modules.ts";
import { expectPriority, expectSuspension, isPriority } from "./expect.ts";
import { Triggers } from "./triggers.ts";

const ARROW = atom("->");
const TRIGGER = atom("trigger");
export const INST: Atom = atom("inst");
export const CONSTRAINED: Atom = atom("constrained");
export const BOUND: Atom = atom("bound");

const FLAT_LIST_LIMIT = 1000;

/** A suspension list's name, or its position in an attribute. */
type ListName = Atom | number;

interface QualifiedList {
  readonly attribute: Atom | undefined;
  readonly list: ListName;
}

/** Adds to a list of the `suspend` attribute, which every variable has. False if it is none. */
function attachToBasicList(
  m: Machine,
  variable: Var,
  list: ListName,
  suspension: Suspension,
): boolean {
  let field: "inst" | "constrained" | "bound";
  if (list === INST || list === 1) field = "inst";
  else if (list === CONSTRAINED || list === 2) field = "constrained";
  else if (list === BOUND || list === 3) field = "bound";
  else return false;
  const owner = attributed(m, variable);
  m.assign(owner, field, addSuspension(suspension, owner[field]), owner.birth);
  owner.solver?.watched?.();
  return true;
}

/** Without the name of an attribute, the list is looked for in all that the variable has. */
function attachToVariable(
  m: Machine,
  variable: Var,
  attribute: Atom | undefined,
  list: ListName,
  suspension: Suspension,
): void {
  const { solver } = variable as Partial<AttVar>;
  const maySolverHaveIt = solver !== undefined && (attribute ?? solver.name) === solver.name;
  if (maySolverHaveIt && solver.attach(m, list, suspension)) return;
  const basic = attribute === undefined || attribute === SUSPEND;
  if (basic && attachToBasicList(m, variable, list, suspension)) return;
  let asked = attribute === SUSPEND;
  if (variable instanceof AttVar) {
    for (const candidate of variable.attributes) {
      if (attribute !== undefined && candidate.name !== attribute) continue;
      if (candidate.attach(m, list, suspension)) return;
      asked = true;
    }
  }
  const name = list instanceof Atom ? list.text : list;
  const qualifier = attribute === undefined ? "" : `${attribute.text}:`;
  const detail = `the variable has no suspension list ${qualifier}${name}`;
  throw asked ? rangeError(detail) : new PrologError(ErrorId.BadAttribute, detail);
}

/** Adds a suspension to one list of every variable in a term. */
export function attach(
  m: Machine,
  variables: Term,
  attribute: Atom | undefined,
  list: ListName,
  suspension: Suspension,
): void {
  let rest = variables;
  // The usual flat list needs no general walk, which takes over if it proves long or nested.
  for (let count = 0; rest instanceof Cons && count < FLAT_LIST_LIMIT; count++) {
    const item = derefScalar(rest.head);
    if (typeof item !== "number") {
      if (!(item instanceof AttVar || item instanceof Var)) break;
      attachToVariable(m, item, attribute, list, suspension);
    }
    if (rest.tail === NIL) return;
    rest = tailOf(rest);
  }
  if (typeof rest === "number") return;
  if (rest instanceof AttVar && rest.ref === null) {
    attachToVariable(m, rest, attribute, list, suspension);
  } else attachThroughout(m, rest, attribute, list, suspension);
}

/** Apart from `attach`, which would otherwise allocate this closure's scope at every call. */
function attachThroughout(
  m: Machine,
  term: Term,
  attribute: Atom | undefined,
  list: ListName,
  suspension: Suspension,
): void {
  findVariable(term, (variable) => {
    attachToVariable(m, variable, attribute, list, suspension);
    return false;
  });
}

/** `lists` is `Name`, `Attribute:Name`, `Attribute:Position`, `Attribute:List` or a list of those. */
function readLists(lists: Term): QualifiedList[] {
  return oneOrMany(lists).flatMap((item) => {
    const qualified = match(item, COLON, 2);
    const attribute = qualified && expectAtom(qualified[0]);
    return (qualified ? oneOrMany(deref(qualified[1])) : [item]).map((list) => {
      if (list instanceof Atom || (qualified && typeof list === "number")) {
        return { attribute, list };
      }
      throw rangeError("the name of a suspension list is expected after ->");
    });
  });
}

function attachToLists(m: Machine, variables: Term, lists: Term, suspension: Suspension): void {
  if (lists instanceof Atom && lists !== NIL) {
    return attach(m, variables, undefined, lists, suspension);
  }
  for (const { attribute, list } of readLists(lists)) {
    attach(m, variables, attribute, list, suspension);
  }
}

function attachToCondition(m: Machine, condition: Term, suspension: Suspension): void {
  const waiting = match(condition, ARROW, 2);
  if (waiting !== undefined) {
    return attachToLists(m, deref(waiting[0]), deref(waiting[1]), suspension);
  }
  const trigger = match(condition, TRIGGER, 1);
  if (trigger === undefined) throw rangeError("a condition is Variables->List or trigger(Name)");
  m.service(Triggers).attach(expectAtom(trigger[0]), suspension);
}

/** `conditions` is the dereferenced third argument of `suspend/3`. */
export function attachToConditions(m: Machine, conditions: Term, suspension: Suspension): void {
  for (const condition of oneOrMany(conditions)) attachToCondition(m, condition, suspension);
}

function makeSuspension(m: Machine, goal: Term, priority: Term, module: Module): Suspension {
  return m.scheduler.suspend(expectCallable(goal), expectPriority(priority, 0), module);
}

const suspend = tool((m, module, goal, priority, conditions, result) => {
  const suspension = makeSuspension(m, goal, priority, module);
  // The result comes first, or a demon that is given its own suspension would wait for it.
  if (result !== undefined && !m.unify(result, suspension)) return false;
  attachToConditions(m, conditions, suspension);
  return true;
});

/** Each list in written-out conditions, with the variables that it is for. */
function readConditions(written: Term): (QualifiedList & { variables: Term })[] | undefined {
  try {
    const conditions = oneOrMany(written).map((item) => match(item, ARROW, 2));
    if (!conditions.every((it) => it !== undefined)) return undefined;
    return conditions.flatMap(([variables, lists]) =>
      readLists(deref(lists)).map((list) => ({ ...list, variables }))
    );
  } catch (thrown) {
    // A part that is not yet known looks like a mistake here.
    if (thrown instanceof PrologError) return undefined;
    throw thrown;
  }
}

/** For a call that writes out its goal, its priority and its conditions. */
function prepareSuspend(
  [goal, priority, written, result]: readonly Term[],
  module: Module,
): PreparedCall | undefined {
  const lists = readConditions(written);
  if (!(goal instanceof Struct) || !isPriority(priority) || lists === undefined) return undefined;
  const link = module.link(goal.name, goal.args.length);
  return {
    operands: [goal, result ?? NIL, ...lists.map(({ variables }) => variables)],
    run(m, call, wanted, ...variables) {
      const suspension = m.scheduler.suspendCall(call as Struct, priority, link);
      if (result !== undefined && !m.unify(wanted, suspension)) return false;
      for (let i = 0; i < lists.length; i++) {
        attach(m, variables[i], lists[i].attribute, lists[i].list, suspension);
      }
      return true;
    },
  };
}

const insertSuspension = tool((m, module, variables, suspension, position, name = module.name) => {
  attach(m, variables, expectAtom(name), expectInt(position), expectSuspension(suspension));
  return true;
});

export const SUSPEND_BUILTINS: Builtins = {
  "suspend/3": { ...suspend, prepare: prepareSuspend },
  "suspend/4": { ...suspend, prepare: prepareSuspend },
  "make_suspension/3": tool((m, module, goal, priority, result) =>
    m.unify(result, makeSuspension(m, goal, priority, module))
  ),
  "make_suspension/4": det((m, goal, priority, result, module) =>
    m.unify(result, makeSuspension(m, goal, priority, expectModule(m, module)))
  ),
  "insert_suspension/3": insertSuspension,
  "insert_suspension/4": insertSuspension,
  "delay/2": tool((m, module, variables, goal) => {
    attach(m, variables, SUSPEND, BOUND, makeSuspension(m, goal, 0, module));
    return true;
  }),
};
