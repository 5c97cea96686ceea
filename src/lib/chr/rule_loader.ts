/** Takes the declarations and rules out of a file as it is loaded. */

import { freshVariables } from "../../builtins/allocation.ts";
import { sequenceItems } from "../../builtins/arguments.ts";
import type { Interceptor } from "../../builtins/loading/interceptor.ts";
import { type SourcePlace, splitClause } from "../../engine/clause.ts";
import type { Module } from "../../engine/modules.ts";
import { PROGRAM_PRIORITY } from "../../engine/scheduler.ts";
import { renameVariables } from "../../terms/copy.ts";
import { ErrorId, PrologError, rangeError, typeError } from "../../terms/errors.ts";
import { expectAtom, expectCallable, expectInt } from "../../terms/expect.ts";
import { expectIndicator, functorText, indicatorText } from "../../terms/indicators.ts";
import {
  argsOf,
  arityOf,
  type Atom,
  atom,
  type Callable,
  COLON,
  compound,
  deref,
  isCallable,
  match,
  nameOf,
  NECK,
  struct,
  type Term,
} from "../../terms/term.ts";
import { ConstraintType } from "./constraint.ts";
import type { Dialect } from "./dialect.ts";
import { type Program, programOf } from "./program.ts";
import { compileRule, parseRule, type RuleText } from "./rule.ts";

export const CHR_SUFFIX = ".chr";

const IF = atom("if");

/** Two names for one option. */
const PRIORITY_OPTIONS = ["default_chr_priority", "chr_priority"];

/** The options that are on or off. The last is accepted and changes nothing. */
const SWITCHES = [
  "check_guard_bindings",
  "already_in_store",
  "already_in_heads",
  "single_symmetric_simpagation",
];

/** The predicate that holds a constraint's `label_with` declarations, or its labeling clauses. */
export function labelingName(role: "label_with" | "clause", constraint: Atom): Atom {
  return atom(`$chr_${role}_${constraint.text}`);
}

function checkedPriority(priority: number): number {
  if (priority >= 1 && priority < PROGRAM_PRIORITY) return priority;
  throw rangeError(`the priority of a constraint lies between 1 and ${PROGRAM_PRIORITY - 1}`);
}

export class RuleLoader implements Interceptor {
  readonly #module: Module;
  readonly #dialect: Dialect;
  readonly #program: Program;
  readonly #files = new Set<string>();
  readonly #switchedOff = new Set<string>();
  /** Clauses for labeling. They wait for the end, since they may lie apart in the file. */
  readonly #labeling = new Map<string, Term[]>();
  #priority: number;

  constructor(module: Module, dialect: Dialect) {
    this.#module = module;
    this.#dialect = dialect;
    this.#program = programOf(module);
    this.#priority = dialect.priority;
  }

  take(clause: Term, { file }: SourcePlace): Term[] | undefined {
    const { chrFiles, namer } = this.#dialect;
    if (chrFiles !== this.#isChrFile(file)) return undefined;
    if (!this.#files.has(file)) this.#program.forgetFile(file);
    this.#files.add(file);
    const term = deref(clause);
    const rule = parseRule(term, namer);
    if (rule !== undefined) return this.#rule(rule, file);
    const directive = match(term, NECK, 1);
    if (directive !== undefined) return this.#declaration(deref(directive[0]));
    return chrFiles ? this.#declaration(term) ?? this.#labelingClause(term) : undefined;
  }

  finish(): Term[] {
    return [...this.#labeling.values()].flat();
  }

  /** lib(ech) takes a `.chr` file too, unless the module has lib(chr) for it. */
  #isChrFile(file: string): boolean {
    return file.endsWith(CHR_SUFFIX) &&
      this.#module.imports.some(({ name }) => name.text === "chr");
  }

  #declaration(term: Term): Term[] | undefined {
    if (!isCallable(term)) return undefined;
    const args = argsOf(term).map(deref);
    switch (functorText(term)) {
      case "handler/1":
        return [];
      case "constraints/1":
        return sequenceItems(args[0]).map((item) => this.#declare(item));
      case "option/2":
        this.#setOption(expectAtom(args[0]).text, args[1]);
        return [];
      case "operator/3":
        return [struct(":-", struct("op", ...args))];
      case "label_with/1":
        return this.#labelWith(args[0]);
      default:
        return undefined;
    }
  }

  /** Declares `Name/Arity` or `Name/Arity:Priority`, and gives the clause that posts it. */
  #declare(item: Term): Term {
    const module = this.#module;
    const [indicator, priority] = match(item, COLON, 2) ?? [item];
    const { name, arity } = expectIndicator(indicator);
    const type = new ConstraintType(
      module,
      name,
      arity,
      this.#dialect,
      priority === undefined ? this.#priority : this.#priorityOf(expectCallable(priority)),
      !this.#switchedOff.has("already_in_store"),
    );
    this.#program.declare(type);
    const head = compound(name, freshVariables(module.machine, arity));
    return struct(":-", head, struct("$chr_post", type, head));
  }

  #priorityOf(specification: Callable): number {
    const amount = arityOf(specification) === 1 ? expectInt(argsOf(specification)[0]) : NaN;
    switch (nameOf(specification).text) {
      case "at_lower":
        return checkedPriority(this.#priority + amount);
      case "at_higher":
        return checkedPriority(this.#priority - amount);
      case "at_absolute_priority":
        return checkedPriority(amount);
      default:
        throw rangeError("at_lower(N), at_higher(N) or at_absolute_priority(N) is expected");
    }
  }

  #setOption(name: string, value: Term): void {
    if (PRIORITY_OPTIONS.includes(name)) this.#priority = checkedPriority(expectInt(value));
    else if (!SWITCHES.includes(name)) throw rangeError(`there is no option ${name}`);
    else if (value === atom("on")) this.#switchedOff.delete(name);
    else if (value === atom("off")) this.#switchedOff.add(name);
    else throw rangeError(`the option ${name} is on or off`);
  }

  #rule(text: RuleText, file: string): Term[] {
    const [rule, clauses] = compileRule(text, {
      module: this.#module,
      number: ++this.#program.ruleCount,
      checksGuard: !this.#switchedOff.has("check_guard_bindings"),
      keepsReposted: this.#dialect.chrFiles && !this.#switchedOff.has("already_in_heads"),
      typeOf: (head) => this.#typeOf(head),
    });
    this.#program.add(rule, file);
    return clauses;
  }

  #typeOf(head: Callable): ConstraintType {
    const indicator = { name: nameOf(head), arity: arityOf(head) };
    const type = this.#program.types.get(indicator.name, indicator.arity);
    if (type !== undefined) return type;
    const detail = `${indicatorText(indicator)} has not been declared with constraints`;
    throw new PrologError(ErrorId.IllegalHead, detail);
  }

  #labelWith(declaration: Term): [] {
    const parts = match(declaration, IF, 2);
    if (parts === undefined) throw typeError("label_with Constraint if Guard is expected");
    const head = expectCallable(parts[0]);
    const name = labelingName("label_with", this.#typeOf(head).name);
    return this.#keepForLabeling(name, argsOf(head), "?-", parts[1]);
  }

  #labelingClause(term: Term): [] | undefined {
    if (!isCallable(term)) return undefined;
    const { name, head, body, matching } = splitClause(term);
    if (this.#program.types.get(name, head.length) === undefined) return undefined;
    return this.#keepForLabeling(labelingName("clause", name), head, matching ? "?-" : ":-", body);
  }

  #keepForLabeling(name: Atom, args: readonly Term[], neck: string, body: Term): [] {
    const key = indicatorText({ name, arity: args.length });
    const clause = struct(neck, compound(name, args.slice()), body);
    const copy = renameVariables(clause, () => this.#module.machine.newVar());
    this.#labeling.set(key, [...this.#labeling.get(key) ?? [], copy]);
    return [];
  }
}
