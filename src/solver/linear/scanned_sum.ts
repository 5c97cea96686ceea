import { reduceToEqual } from "../alias.ts";
import type { Relation } from "../description.ts";
import { concluded, type IntVar, Outcome, type Store } from "../store.ts";
import type { SmallTerm } from "./normalise.ts";
import { type Comparison, decideOnBounds, type Sum } from "./sum.ts";

/** A sum that floats hold exactly. Each run adds up the terms that are not fixed. */
export class ScannedSum implements Sum {
  readonly term: SmallTerm;
  /** Fixed terms are moved to the end of these. A cell holds the number of the others. */
  readonly #coefficients: number[];
  readonly #variables: IntVar[];
  #openCell = 0;
  /** At `n`, the constant plus the terms from `n` on. Those stay put, so it needs no trailing. */
  readonly #rest: number[];
  /** The results of the latest scan. */
  #min = 0;
  #max = 0;

  constructor(term: SmallTerm) {
    this.term = term;
    this.#coefficients = term.coefficients.slice();
    this.#variables = term.variables.slice();
    this.#rest = new Array<number>(term.variables.length + 1).fill(term.constant);
  }

  attach(store: Store): void {
    this.#openCell = store.newCell(this.#variables.length);
  }

  decide(store: Store, relation: Relation): boolean | undefined {
    this.#scan(store);
    return decideOnBounds(relation, this.#min, this.#max);
  }

  enforce(store: Store, comparison: Comparison): Outcome {
    const open = this.#scan(store);
    switch (comparison) {
      case "=<":
        return this.#max <= 0 ? Outcome.Entailed : this.#prune(store, open, -this.#min, Infinity);
      case ">":
        return this.#min > 0 ? Outcome.Entailed : this.#prune(store, open, Infinity, this.#max - 1);
      case "\\=":
        return this.#excludeZero(store, open);
      case "=":
        if (
          open === 2 && this.#rest[2] === 0 && this.#coefficients[0] * this.#coefficients[1] === -1
        ) {
          return reduceToEqual(store, this.#variables[0], this.#variables[1]);
        }
        return this.#prune(store, open, -this.#min, this.#max);
    }
  }

  /** Finds the bounds of the sum, and returns the number of terms that are not fixed. */
  #scan(store: Store): number {
    const coefficients = this.#coefficients;
    const variables = this.#variables;
    const before = store.get(this.#openCell);
    let open = before;
    let min = 0;
    let max = 0;
    for (let i = open - 1; i >= 0; i--) {
      const a = coefficients[i];
      const x = variables[i];
      if (store.isFixed(x)) {
        open--;
        coefficients[i] = coefficients[open];
        variables[i] = variables[open];
        coefficients[open] = a;
        variables[open] = x;
        this.#rest[open] = this.#rest[open + 1] + a * store.min(x);
      } else {
        min += a * (a > 0 ? store.min(x) : store.max(x));
        max += a * (a > 0 ? store.max(x) : store.min(x));
      }
    }
    if (open !== before) store.set(this.#openCell, open);
    store.spend(before >> 3);
    this.#min = min + this.#rest[open];
    this.#max = max + this.#rest[open];
    return open;
  }

  /** No term may rise more than `rise` above its least value, or fall more than `fall`. */
  #prune(store: Store, open: number, rise: number, fall: number): Outcome {
    if (rise < 0 || fall < 0) return Outcome.Failed;
    let outcome = open === 0 ? Outcome.Entailed : Outcome.Fixpoint;
    for (let i = 0; i < open; i++) {
      const a = this.#coefficients[i];
      const x = this.#variables[i];
      const min = store.min(x);
      const max = store.max(x);
      if (Math.abs(a) * (max - min) <= Math.min(rise, fall)) continue;
      const up = Math.min(max - min, Math.floor(a > 0 ? rise / a : fall / -a));
      const down = Math.min(max - min, Math.floor(a > 0 ? fall / a : rise / -a));
      if (!store.setBounds(x, max - down, min + up)) return Outcome.Failed;
      outcome = Outcome.Unfinished;
    }
    return outcome;
  }

  #excludeZero(store: Store, open: number): Outcome {
    if (open > 1) return Outcome.Fixpoint;
    const rest = this.#rest[open];
    if (open === 0) return rest === 0 ? Outcome.Failed : Outcome.Entailed;
    const a = this.#coefficients[0];
    return concluded(rest % a !== 0 || store.remove(this.#variables[0], 0 - rest / a));
  }
}
