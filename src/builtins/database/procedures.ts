/** Whole procedures of the database: testing, removing and listing them. */

import { type Builtins, tool } from "../../engine/builtin.ts";
import { lasting } from "../../engine/lasting.ts";
import type { Module } from "../../engine/modules.ts";
import { Procedure } from "../../engine/procedure.ts";
import { ErrorId, PrologError } from "../../terms/errors.ts";
import { expectIndicator } from "../../terms/indicators.ts";
import { Atom, compound, struct, type Term } from "../../terms/term.ts";
import { sequenceItems } from "../arguments.ts";
import { clauseText, letterNames } from "../io/clause_layout.ts";
import { OUTPUT, Streams } from "../io/streams.ts";
import { expectDynamic } from "./clauses.ts";

const isDynamic = tool((_, module, indicator) => {
  const { name, arity } = expectIndicator(indicator);
  const definition = module.visible(name, arity);
  if (definition === undefined) throw new PrologError(ErrorId.NoSuchProcedure);
  return definition instanceof Procedure && definition.dynamic;
});

const abolish = tool((_, module, indicators) => {
  for (const { name, arity } of sequenceItems(indicators).map(expectIndicator)) {
    if (module.procedures.get(name, arity) === undefined) {
      throw new PrologError(
        module.visible(name, arity) ? ErrorId.DefinedElsewhere : ErrorId.NoSuchProcedure,
      );
    }
    module.undefine(name, arity);
  }
  return true;
});

function dynamicProcedures(module: Module): Procedure[] {
  return Array.from(module.procedures.entries(), ([, , it]) => it).filter((it) => it.dynamic);
}

/** What a name or an indicator stands for. */
function proceduresOf(module: Module, item: Term): Procedure[] {
  if (item instanceof Atom) return dynamicProcedures(module).filter(({ name }) => name === item);
  const { name, arity } = expectIndicator(item);
  return [expectDynamic(module, name, arity)];
}

function list(module: Module, procedures: readonly Procedure[]): true {
  const stream = module.machine.service(Streams).forWriting(OUTPUT);
  for (const { name, clauses } of procedures) {
    for (const { head, body, matching } of clauses.toArray()) {
      const goals = matching ? struct("-?->", body) : body;
      const clause = struct(":-", compound(name, head.slice()), goals);
      stream.write(clauseText(module, clause, letterNames(clause)));
    }
  }
  return true;
}

export const PROCEDURE_BUILTINS: Builtins = {
  "is_dynamic/1": isDynamic,
  "abolish/1": lasting(abolish),
  "listing/0": tool((_, module) => list(module, dynamicProcedures(module))),
  "listing/1": tool((_, module, items) =>
    list(module, sequenceItems(items).flatMap((item) => proceduresOf(module, item)))
  ),
};
