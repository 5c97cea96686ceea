import type { Machine } from "../../engine/machine.ts";
import { FunctorMap } from "../../engine/functor_map.ts";
import type { Module } from "../../engine/modules.ts";
import type { ConstraintType } from "./constraint.ts";
import { Occurrence } from "./occurrence.ts";
import type { Rule } from "./rule.ts";
import { Store } from "./store.ts";

/** The constraints and rules of one module. */
export class Program {
  readonly types: FunctorMap<ConstraintType> = new FunctorMap();
  /** Counts the rules ever added. */
  ruleCount = 0;

  readonly #store: Store;
  /** The file that each rule came from. */
  readonly #files = new Map<Rule, string>();

  constructor(m: Machine) {
    this.#store = m.service(Store);
  }

  /** A constraint that is declared again loses its rules, as a predicate loses its clauses. */
  declare(type: ConstraintType): void {
    const old = this.types.get(type.name, type.arity);
    if (old !== undefined) {
      this.#forget((rule) => rule.heads.some((head) => head.type === old));
      this.#store.types.delete(old);
    }
    this.#store.types.add(this.types.set(type.name, type.arity, type));
  }

  add(rule: Rule, file: string): void {
    const occurrences = rule.heads.map((_, head) => new Occurrence(rule, head));
    this.#files.set(rule, file);
    for (const occurrence of occurrences) {
      const { type } = rule.heads[occurrence.head];
      const rank = (it: Occurrence): number => type.dialect.rank(it.rule, it.head);
      type.occurrences = [...type.occurrences, occurrence].sort((a, b) => rank(a) - rank(b));
    }
  }

  forgetFile(file: string): void {
    this.#forget((rule) => this.#files.get(rule) === file);
  }

  #forget(goes: (rule: Rule) => boolean): void {
    for (const rule of [...this.#files.keys()].filter(goes)) {
      this.#files.delete(rule);
      for (const { type } of rule.heads) {
        type.occurrences = type.occurrences.filter((it) => it.rule !== rule);
      }
    }
  }
}

class Programs extends WeakMap<Module, Program> {
  constructor(_: Machine) {
    super();
  }
}

export function programOf(module: Module): Program {
  const programs = module.machine.service(Programs);
  if (!programs.has(module)) programs.set(module, new Program(module.machine));
  return programs.get(module)!;
}
