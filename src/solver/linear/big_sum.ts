import { reduceToEqual } from "../alias.ts";
import type { Relation } from "../description.ts";
import { concluded, type IntVar, NONE, Outcome, type Store } from "../store.ts";
import { Linear } from "./linear.ts";
import type { BigTerm } from "./normalise.ts";
import { type Comparison, decideOnBounds, negation } from "./sum.ts";

/**
 * A sum in `bigint` arithmetic: exact, or wrapped to a word in two's complement. It is wrapped as
 * lib(fd) holds it, which is in the form `-term >= 0`.
 */
export class BigSum extends Linear<BigTerm> {
  readonly #wrap: (value: bigint) => bigint;
  /** The negated coefficients. */
  readonly #coefficients: bigint[];

  /** The arithmetic is exact if no word size is given. */
  constructor(term: BigTerm, relation: Relation, truth: IntVar, wordSize?: number) {
    super(term, relation, truth);
    this.#wrap = wordSize === undefined
      ? (value) => value
      : (value) => BigInt.asIntN(wordSize, value);
    this.#coefficients = term.coefficients.map((a) => this.#wrap(-a));
  }

  propagate(store: Store): Outcome {
    const { relation, truth } = this;
    if (truth === NONE || store.min(truth) === 1) return this.#enforce(store, relation);
    if (store.max(truth) === 0) return this.#enforce(store, negation(relation));
    const holds = this.decide(store);
    return holds === undefined ? Outcome.Fixpoint : concluded(store.fix(truth, Number(holds)));
  }

  protected decide(store: Store): boolean | undefined {
    const { relation } = this;
    const [min, max] = this.#bounds(store);
    const decision = decideOnBounds(relation, -max, -min);
    // Wrapped bounds can meet while variables are open, which does not make the sum 0.
    return relation !== "=<" && min === 0n && max === 0n && this.#open(store).length > 0
      ? undefined
      : decision;
  }

  #enforce(store: Store, comparison: Comparison): Outcome {
    const [min, max] = this.#bounds(store);
    switch (comparison) {
      case "=<":
        if (max < 0n) return Outcome.Failed;
        return min >= 0n ? Outcome.Entailed : this.#prune(store, min, max, 0n, undefined);
      case ">":
        if (min >= 0n) return Outcome.Failed;
        return max < 0n ? Outcome.Entailed : this.#prune(store, min, max, undefined, -1n);
      case "\\=":
        return this.#excludeZero(store, min);
      case "=":
        return min > 0n || max < 0n ? Outcome.Failed : this.#equalZero(store, min, max);
    }
  }

  #equalZero(store: Store, min: bigint, max: bigint): Outcome {
    const open = this.#open(store);
    if (open.length === 0) return Outcome.Entailed;
    if (open.length === 2) {
      const [i, j] = open;
      const rest = this.#wrap(min - this.#least(store, i) - this.#least(store, j));
      if (rest === 0n && this.#coefficients[i] * this.#coefficients[j] === -1n) {
        return reduceToEqual(store, this.term.variables[i], this.term.variables[j]);
      }
    }
    return this.#prune(store, min, max, 0n, 0n);
  }

  /** Prunes so that the sum, now from `min` to `max`, can lie from `low` to `high`. */
  #prune(store: Store, min: bigint, max: bigint, low?: bigint, high?: bigint): Outcome {
    let outcome = Outcome.Fixpoint;
    for (const i of this.#open(store)) {
      const a = this.#coefficients[i];
      const x = this.term.variables[i];
      const size = store.size(x);
      // What the term must at least and may at most be, given the others.
      const least = low === undefined ? low : this.#wrap(low - max + this.#greatest(store, i));
      const most = high === undefined ? high : this.#wrap(high - min + this.#least(store, i));
      if (least !== undefined && !atMost(store, -a, x, -least)) return Outcome.Failed;
      if (most !== undefined && !atMost(store, a, x, most)) return Outcome.Failed;
      if (store.size(x) !== size) outcome = Outcome.Unfinished;
    }
    return outcome;
  }

  #excludeZero(store: Store, min: bigint): Outcome {
    const open = this.#open(store);
    if (open.length > 1) return Outcome.Fixpoint;
    if (open.length === 0) return min === 0n ? Outcome.Failed : Outcome.Entailed;
    const [i] = open;
    const a = this.#coefficients[i];
    const rest = this.#wrap(min - this.#least(store, i));
    return concluded(rest % a !== 0n || store.remove(this.term.variables[i], Number(-rest / a)));
  }

  /** The positions of the terms that can still vary. */
  #open(store: Store): number[] {
    return this.term.variables.flatMap((x, i) =>
      store.isFixed(x) || this.#coefficients[i] === 0n ? [] : [i]
    );
  }

  #bounds(store: Store): [min: bigint, max: bigint] {
    let min = -this.term.constant;
    let max = min;
    for (let i = 0; i < this.#coefficients.length; i++) {
      min += this.#least(store, i);
      max += this.#greatest(store, i);
    }
    store.spend(10 * this.#coefficients.length);
    return [this.#wrap(min), this.#wrap(max)];
  }

  #least(store: Store, i: number): bigint {
    const [a, x] = [this.#coefficients[i], this.term.variables[i]];
    return a * BigInt(a > 0n ? store.min(x) : store.max(x));
  }

  #greatest(store: Store, i: number): bigint {
    const [a, x] = [this.#coefficients[i], this.term.variables[i]];
    return a * BigInt(a > 0n ? store.max(x) : store.min(x));
  }
}

/** Prunes for `a * x =< limit`. */
function atMost(store: Store, a: bigint, x: IntVar, limit: bigint): boolean {
  const divisor = a > 0n ? a : -a;
  const floor = Number(limit / divisor - (limit % divisor < 0n ? 1n : 0n));
  return a > 0n ? store.setMax(x, floor) : store.setMin(x, -floor);
}
