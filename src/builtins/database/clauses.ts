/** The dynamic database: adding, finding and removing clauses while a program runs. */

import { type Builtin, type Builtins, control, tool } from "../../engine/builtin.ts";
import { Clause, type ClauseParts, splitClause } from "../../engine/clause.ts";
import type { ClauseCursor, ClauseStore } from "../../engine/clause_store.ts";
import { type Continuation, continuation, type Step } from "../../engine/continuation.ts";
import { isControl } from "../../engine/control_constructs.ts";
import { enterClause } from "../../engine/interpreter.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { Procedure } from "../../engine/procedure.ts";
import { type Environment, unifyTemplate } from "../../engine/template.ts";
import { ErrorId, PrologError } from "../../terms/errors.ts";
import { expectCallable } from "../../terms/expect.ts";
import { argsOf, type Atom, nameOf, struct } from "../../terms/term.ts";

/** The dynamic procedure that a module sees by this name, or `undefined` if it sees nothing. */
function findDynamic(module: Module, name: Atom, arity: number): Procedure | undefined {
  const { definition } = module.link(name, arity);
  if (definition instanceof Procedure && definition.dynamic) return definition;
  const isFree = definition === undefined || isVisibleOnlyByDefault(module, name, arity);
  if (!isFree || isControl(name, arity)) throw new PrologError(ErrorId.NotDynamic);
  return undefined;
}

/** Such a name is the program's to take, whether or not its library happens to be loaded. */
function isVisibleOnlyByDefault(module: Module, name: Atom, arity: number): boolean {
  const definition = module.visible(name, arity);
  return module.machine.modules.fallbacks.some((library) =>
    library !== module && !module.imports.includes(library) &&
    library.exported(name, arity) === definition
  );
}

export function expectDynamic(module: Module, name: Atom, arity: number): Procedure {
  const procedure = findDynamic(module, name, arity);
  if (procedure === undefined) throw new PrologError(ErrorId.UndefinedDynamic);
  return procedure;
}

function asserting(position: "first" | "last"): Builtin {
  return tool((m, module, term) => {
    const parts = splitClause(term);
    const { name, head: { length: arity } } = parts;
    const procedure = findDynamic(module, name, arity) ?? module.define(name, arity);
    procedure.dynamic = true;
    procedure.add(new Clause(parts, procedure.module), position);
    m.lasting.changed();
    return true;
  });
}

/** Succeeds for each clause that unifies with `parts`, and removes it if asked to. */
function eachClause(
  m: Machine,
  module: Module,
  parts: ClauseParts,
  remove: boolean,
  k: Continuation,
): Step {
  const { clauses } = expectDynamic(module, parts.name, parts.head.length);
  return tryNext(m, clauses.candidates(parts.head), parts, remove ? clauses : undefined, k);
}

function tryNext(
  m: Machine,
  cursor: ClauseCursor,
  parts: ClauseParts,
  removeFrom: ClauseStore | undefined,
  k: Continuation,
): Step {
  const clause = cursor.next();
  if (clause === undefined) return null;
  if (cursor.hasMore) m.pushChoice(continuation(() => tryNext(m, cursor, parts, removeFrom, k)));
  const env: Environment = new Array(clause.variableCount);
  if (!enterClause(m, clause, parts.head, env)) return null;
  if (!unifyTemplate(m, clause.body, parts.body, env)) return null;
  if (removeFrom?.remove(clause)) m.lasting.changed();
  return k;
}

const retractAll = tool((m, module, term) => {
  const head = expectCallable(term);
  const args = argsOf(head);
  const { clauses } = expectDynamic(module, nameOf(head), args.length);
  const cursor = clauses.candidates(args);
  for (let clause; (clause = cursor.next()) !== undefined;) {
    const mark = m.beginTrial();
    const matches = enterClause(m, clause, args, new Array(clause.variableCount));
    m.undoTrial(mark);
    if (matches && clauses.remove(clause)) m.lasting.changed();
  }
  return true;
});

export const DATABASE_BUILTINS: Builtins = {
  "assert/1": asserting("last"),
  "assertz/1": asserting("last"),
  "asserta/1": asserting("first"),
  "clause/1": control((m, k, module, term) => eachClause(m, module, splitClause(term), false, k)),
  "clause/2": control((m, k, module, head, body) =>
    eachClause(m, module, splitClause(struct(":-", head, body)), false, k)
  ),
  "retract/1": control((m, k, module, term) => eachClause(m, module, splitClause(term), true, k)),
  "retractall/1": retractAll,
  "retract_all/1": retractAll,
};
