/** The declarations that give a predicate a property. */

import { type Builtin, type Builtins, det, tool } from "../../engine/builtin.ts";
import type { Module } from "../../engine/modules.ts";
import { ErrorId, PrologError, rangeError } from "../../terms/errors.ts";
import { expectIndicator, type Indicator, indicatorText } from "../../terms/indicators.ts";
import { sequenceItems } from "../arguments.ts";
import { ownProcedure, Scattered } from "../loading/definitions.ts";

function declaring(declare: (module: Module, indicator: Indicator) => void): Builtin {
  return tool((_, module, items) => {
    for (const indicator of sequenceItems(items).map(expectIndicator)) declare(module, indicator);
    return true;
  });
}

/** Declaring a predicate dynamic again removes its clauses. */
function makeDynamic(module: Module, indicator: Indicator): void {
  const procedure = ownProcedure(module, indicator);
  if (!procedure.dynamic && procedure.clauses.size > 0) {
    throw new PrologError(ErrorId.AlreadyDefined, `${indicatorText(indicator)} has static clauses`);
  }
  procedure.dynamic = true;
  procedure.clear();
}

function scattering(how: keyof Scattered): Builtin {
  return declaring((module, indicator) =>
    module.machine.service(Scattered)[how].add(ownProcedure(module, indicator))
  );
}

const accepted = det(() => true);

/** Declarations that tune ECLiPSe's compiler or debugger, or only document a program. */
const WITHOUT_EFFECT = `mode/1 comment/2 pragma/1 inline/1 meta_predicate/1 deprecated/2 parallel/1
  skipped/1 unskipped/1 traceable/1 untraceable/1 dbgcomp/0 nodbgcomp/0 lock/0 lock/1 lock_pass/1
  unlock/2 begin_module/1 tool/1`;

export const PROCEDURE_DECLARATION_BUILTINS: Builtins = {
  ...Object.fromEntries(WITHOUT_EFFECT.split(/\s+/).map((key) => [key, accepted])),
  "dynamic/1": declaring(makeDynamic),
  "discontiguous/1": scattering("discontiguous"),
  "multifile/1": scattering("multifile"),
  "demon/1": declaring((module, indicator) => ownProcedure(module, indicator).demon = true),
  "tool/2": tool((_, module, toolTerm, bodyTerm) => {
    const [face, body] = [toolTerm, bodyTerm].map(expectIndicator);
    if (body.arity !== face.arity + 1) throw rangeError("a tool's body has one more argument");
    ownProcedure(module, face).makeTool(module.link(body.name, body.arity));
    return true;
  }),
};
