import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { deref, type Term, Var } from "../../terms/term.ts";
import type { Frame } from "../frame.ts";
import { GOAL_DEPTH, inverse } from "../site.ts";

/** A variable takes its name from the outermost of this many goals that has one for it. */
const LINEAGE = 8;

/**
 * The names of variables in a trace: the query's, then those in the source, with a suffix where two
 * variables would share one. The rest are numbered. Each name lasts until backtracking.
 */
export class Names {
  readonly #m: Machine;
  readonly #variables: Map<string, Var>;

  constructor(m: Machine) {
    this.#m = m;
    this.#variables = new Map(m.variableNames);
  }

  /** The variable of that name. If none has been shown, the nearest in the source will do. */
  find(name: string, frame: Frame | undefined): Term | undefined {
    let found: Term | undefined = this.#variables.get(name);
    for (let at = frame; at !== undefined && found === undefined; at = at.parent) {
      found = at.site.bindings(at.goal).get(name);
    }
    return found;
  }

  /** A frame's goal, with the domains of its variables. */
  goalOf(frame: Frame): string {
    const named = inverse(this.#variables);
    const lineage: Frame[] = [];
    for (let at: Frame | undefined = frame; at && lineage.length < LINEAGE; at = at.parent) {
      lineage.unshift(at);
    }
    for (const [name, term] of lineage.flatMap(({ site, goal }) => [...site.bindings(goal)])) {
      const value = deref(term);
      if (!(value instanceof Var) || named.has(value)) continue;
      named.set(value, this.#give(value, (count) => count === 1 ? name : `${name}_${count}`));
    }
    return this.format(frame.goal, frame.link.module, named);
  }

  format(term: Term, module: Module, named = inverse(this.#variables)): string {
    const variableName = (variable: Var): string => {
      if (!named.has(variable)) named.set(variable, this.#give(variable, (count) => `_${count}`));
      return named.get(variable)!;
    };
    return this.#m.format(term, module, { quoted: true, depth: GOAL_DEPTH, variableName });
  }

  /** Gives a variable the first of some names that is free, or whose variable has a value by now. */
  #give(variable: Var, candidate: (count: number) => string): string {
    for (let count = 1;; count++) {
      const name = candidate(count);
      const holder = this.#variables.get(name);
      if (holder && (deref(holder) instanceof Var || this.#m.variableNames.has(name))) continue;
      this.#variables.set(name, variable);
      this.#m.onBacktrack(() => {
        if (holder === undefined) this.#variables.delete(name);
        else this.#variables.set(name, holder);
      });
      return name;
    }
  }
}
