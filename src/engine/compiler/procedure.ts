import type { Term } from "../../terms/term.ts";
import type { Clause } from "../clause.ts";
import type { Continuation, Step } from "../continuation.ts";
import type { Code } from "../link.ts";
import type { Procedure } from "../procedure.ts";
import type { Choice } from "../trail.ts";

export type ClauseCode = (cut: Choice, k: Continuation, ...args: Term[]) => Step;
export function canCompile(_: Clause): boolean {
  return false;
}
export function canCompileWhole(_: Procedure): boolean {
  return false;
}
export function compileProcedure(_: Procedure): Code {
  throw new Error();
}
export function compileClause(_: Procedure, __: Clause): ClauseCode {
  throw new Error();
}
