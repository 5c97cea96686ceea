/** Where copying, comparing and writing terms call the handlers of declared attributes. */

import { AttVar } from "../../engine/attributes.ts";
import { Detour } from "../../engine/builtin.ts";
import {
  type Continuation,
  continuation,
  inSequence,
  type Job,
} from "../../engine/continuation.ts";
import type { Machine } from "../../engine/machine.ts";
import { renameVariables } from "../../terms/copy.ts";
import { isEndless } from "../../terms/cycles.ts";
import { argsOf, type Atom, atom, deref, isCompound, type Term, Var } from "../../terms/term.ts";
import { findVariable, termVariables } from "../../terms/variables.ts";
import { Declarations } from "./declare.ts";
import { UserAttribute, userAttributes } from "./user_attribute.ts";

const EQUAL = atom("=");

/** For a `det` built-in: runs jobs, if there are any, and then succeeds if `finish` does. */
function afterJobs(jobs: readonly Job[], finish: () => boolean): boolean {
  if (jobs.length === 0) return finish();
  throw new Detour((k) => inSequence(jobs, continuation(() => finish() ? k : null)));
}

/** Unifies `result` with a copy that has fresh variables, with attributes, for the chosen ones. */
export function unifyWithCopy(m: Machine, term: Term, result: Term, chosen?: Set<Var>): boolean {
  const jobs: Job[] = [];
  const copy = renameVariables(term, (variable) => {
    if (chosen?.has(variable) === false) return variable;
    const fresh = m.newVar();
    for (const attribute of variable instanceof AttVar ? variable.attributes : []) {
      if (!(attribute instanceof UserAttribute)) attribute.snapshot?.()?.(m, fresh);
      else jobs.push(attribute.handler("copy_term", variable, fresh) ?? ((k) => k));
    }
    return fresh;
  });
  return afterJobs(jobs, () => m.unify(result, copy));
}

/**
 * Gives `accept` the relation between two terms that their attributes leave. `relation` is `<`, `=`
 * or `>` and holds of the terms' structure.
 */
export function refineRelation(
  m: Machine,
  [left, right]: readonly Term[],
  relation: Atom,
  accept: (relation: Term) => boolean,
): boolean {
  const verdicts: Term[] = [relation];
  const jobs: Job[] = [];
  const waiting = m.service(Declarations).handles("compare_instances") ? [right, left] : [];
  while (waiting.length > 0) {
    const [a, b] = [deref(waiting.pop()!), deref(waiting.pop()!)];
    if (isCompound(a) && isCompound(b)) {
      argsOf(a).forEach((arg, i) => waiting.push(argsOf(b)[i], arg));
    }
    const byName = new Map([a, b].flatMap(userAttributes).map((it) => [it.name, it]));
    for (const attribute of byName.values()) {
      const verdict = m.newVar();
      verdicts.push(verdict);
      jobs.push(attribute.handler("compare_instances", verdict, a, b) ?? ((k) => k));
    }
  }
  return afterJobs(jobs, () => {
    const strict = new Set(
      verdicts.map(deref).filter((it) => it !== EQUAL && !(it instanceof Var)),
    );
    return strict.size <= 1 && accept([...strict][0] ?? EQUAL);
  });
}

function printable(variable: Var): UserAttribute[] {
  return userAttributes(variable).filter((it) => it.declaration.handlers.has("print"));
}

export function needsPrintHandlers(m: Machine, term: Term): boolean {
  return m.service(Declarations).handles("print") && !isEndless(term) &&
    findVariable(term, (variable) => printable(variable).length > 0) !== undefined;
}

/** Asks the print handlers what to write after the variables of a term, and goes on with `k`. */
export function runPrintHandlers(m: Machine, term: Term, k: Continuation): Continuation {
  const ask = (variable: Var, attribute: UserAttribute): Job => (next) => {
    const face = m.newVar();
    m.assign(attribute, "face", undefined);
    const { previous } = m.pushChoice(next);
    return attribute.handler("print", variable, face)!(continuation(() => {
      m.cutTo(previous);
      m.assign(attribute, "face", face);
      return next;
    }));
  };
  const variables = needsPrintHandlers(m, term) ? termVariables(term) : [];
  return inSequence(variables.flatMap((it) => printable(it).map((slot) => ask(it, slot))), k);
}
