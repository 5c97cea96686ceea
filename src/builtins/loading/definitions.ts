/** Gives the clauses of one source to their procedures. */

import { Clause, type ClauseParts, type SourcePlace, splitClause } from "../../engine/clause.ts";
import { isControl } from "../../engine/control_constructs.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import type { Procedure } from "../../engine/procedure.ts";
import { ErrorId, PrologError } from "../../terms/errors.ts";
import { type Indicator, indicatorText } from "../../terms/indicators.ts";
import { type Atom, atom, type Term } from "../../terms/term.ts";
import { Diagnostics } from "./diagnostics.ts";

/** With arity 2, these are notation rather than predicates. */
const RESERVED: ReadonlySet<Atom> = new Set([":", "@", ":-", "."].map(atom));

/** The procedures whose clauses are declared to lie apart. A service of the machine. */
export class Scattered {
  readonly discontiguous: WeakSet<Procedure> = new WeakSet();
  readonly multifile: WeakSet<Procedure> = new WeakSet();
}

/** The module's own procedure, made if new, unless no program may define it. */
export function ownProcedure(module: Module, { name, arity }: Indicator): Procedure {
  if (isControl(name, arity) || (arity === 2 && RESERVED.has(name))) {
    const hint = name.text === "," ? "; is a full stop in place of a comma above?" : "";
    throw new PrologError(
      ErrorId.SystemPredicate,
      `(${name.text})/${arity} is a control construct and cannot be redefined${hint}`,
    );
  }
  return module.define(name, arity);
}

export class Definitions {
  readonly #m: Machine;
  /** Those that this source has begun to define. */
  readonly #begun: Set<Procedure>;
  readonly #warned = new Set<Procedure>();
  readonly #warns: boolean;
  #latest: Procedure | undefined;

  constructor(m: Machine, begun: Set<Procedure>, warns: boolean) {
    this.#m = m;
    this.#begun = begun;
    this.#warns = warns;
  }

  add(term: Term, module: Module, place: SourcePlace | undefined): void {
    const parts = asClause(term);
    const indicator = { name: parts.name, arity: parts.head.length };
    let procedure = this.#latest;
    if (
      procedure === undefined || procedure !== module.procedures.get(parts.name, indicator.arity)
    ) {
      procedure = this.#latest = this.#turnTo(module, indicator, place);
    }
    procedure.add(new Clause(parts, procedure.module, place));
    this.#m.lasting.changed();
  }

  #turnTo(module: Module, indicator: Indicator, place: SourcePlace | undefined): Procedure {
    const procedure = ownProcedure(module, indicator);
    const { discontiguous, multifile } = this.#m.service(Scattered);
    const isOpen = procedure.dynamic || multifile.has(procedure);
    if (!this.#begun.has(procedure)) {
      this.#begun.add(procedure);
      if (!isOpen) this.#replace(procedure, place);
    } else if (!isOpen && !discontiguous.has(procedure) && !this.#warned.has(procedure)) {
      this.#warned.add(procedure);
      this.#warn(`the clauses of ${indicatorText(procedure)} are not together; all are kept`);
    }
    return procedure;
  }

  #replace(procedure: Procedure, place: SourcePlace | undefined): void {
    if (procedure.clauses.size === 0) return;
    const earlier = procedure.clauses.toArray()[0].place?.file;
    if (place !== undefined && earlier !== undefined && earlier !== place.file) {
      this.#warn(`${indicatorText(procedure)} replaces the definition from ${earlier}`);
    }
    procedure.clear();
  }

  #warn(text: string): void {
    if (this.#warns) this.#m.service(Diagnostics).warn(text);
  }
}

/** Takes back the clauses that came from the files with these names. */
export function withdraw(procedures: Iterable<Procedure>, files: ReadonlySet<string>): void {
  for (const procedure of procedures) {
    const { module, name, arity, clauses } = procedure;
    for (const clause of clauses.toArray()) {
      if (clause.place !== undefined && files.has(clause.place.file)) clauses.remove(clause);
    }
    procedure.discardCode();
    const isCurrent = module.procedures.get(name, arity) === procedure;
    if (isCurrent && clauses.size === 0 && !procedure.dynamic) module.undefine(name, arity);
  }
}

function asClause(term: Term): ClauseParts {
  try {
    return splitClause(term);
  } catch (thrown) {
    if (!(thrown instanceof PrologError)) throw thrown;
    throw new PrologError(ErrorId.IllegalHead, "a head must be an atom or a compound term");
  }
}
