import { reduceToEqual } from "../alias.ts";
import type { Relation } from "../description.ts";
import { concluded, type IntVar, NONE, Outcome, type Store } from "../store.ts";
import { Linear } from "./linear.ts";
import type { SmallTerm } from "./normalise.ts";
import { type Comparison, decideOnBounds, negation } from "./sum.ts";
import { postUnary } from "./unary.ts";

// Each term is four cells. The last two hold the constant plus the terms from this place on, once
// those are fixed. They then stay put, so that needs no trailing.
const VARIABLE = 0;
const COEFFICIENT = 1;
const REST_HIGH = 2;
const REST_LOW = 3;
const STRIDE = 4;

const WORD = 0x100000000;
/** Room that no term can use up. */
const ENDLESS = 0x10000000000000;

/** A sum that floats hold exactly, with 32-bit coefficients. Each run adds up the open terms. */
export class ScannedSum extends Linear<SmallTerm> {
  /** The address of the terms. Those that are fixed are moved to the end. */
  readonly start: number;
  /** The cell that holds the address of the first fixed term. */
  readonly endCell: number;

  constructor(store: Store, term: SmallTerm, relation: Relation, truth: IntVar) {
    super(term, relation, truth);
    let end = this.start = store.allocate(STRIDE * (term.variables.length + 1));
    for (let i = 0; i < term.variables.length; i++, end += STRIDE) {
      store.cells[end + VARIABLE] = term.variables[i];
      store.cells[end + COEFFICIENT] = term.coefficients[i];
    }
    setRest(store.cells, end, term.constant);
    this.endCell = store.newCell(end);
  }

  propagate(store: Store): Outcome {
    const { relation, truth, start } = this;
    const cells = store.cells;
    const end = this.#retireFixed(store);
    let min = restAt(cells, end);
    let max = min;
    for (let at = start; at < end; at += STRIDE) {
      const a = cells[at + COEFFICIENT];
      const low = a * store.min(cells[at + VARIABLE]);
      const high = a * store.max(cells[at + VARIABLE]);
      min += a > 0 ? low : high;
      max += a > 0 ? high : low;
    }
    if (truth === NONE || store.min(truth) === 1) return this.#enforce(store, relation, min, max);
    if (store.max(truth) === 0) return this.#enforce(store, negation(relation), min, max);
    if (isCertain(relation, min, max)) return concluded(store.fix(truth, 1));
    return isCertain(negation(relation), min, max)
      ? concluded(store.fix(truth, 0))
      : Outcome.Fixpoint;
  }

  protected decide(store: Store): boolean | undefined {
    const { coefficients, variables, constant } = this.term;
    const extreme = (sign: number): number =>
      variables.reduce(
        (sum, x, i) =>
          sum + coefficients[i] * (sign * coefficients[i] > 0 ? store.max(x) : store.min(x)),
        constant,
      );
    return decideOnBounds(this.relation, extreme(-1), extreme(1));
  }

  /** Returns the address after the open terms. */
  #retireFixed(store: Store): number {
    const { start, endCell } = this;
    const cells = store.cells;
    let end = cells[endCell];
    store.spend((end - start) >> 5);
    for (let at = end - STRIDE; at >= start; at -= STRIDE) {
      const x = cells[at + VARIABLE];
      if (!store.isFixed(x)) continue;
      const a = cells[at + COEFFICIENT];
      end -= STRIDE;
      cells[at + VARIABLE] = cells[end + VARIABLE];
      cells[at + COEFFICIENT] = cells[end + COEFFICIENT];
      cells[end + VARIABLE] = x;
      cells[end + COEFFICIENT] = a;
      setRest(cells, end, restAt(cells, end + STRIDE) + a * store.min(x));
    }
    if (end !== cells[endCell]) store.set(endCell, end);
    return end;
  }

  #enforce(store: Store, comparison: Comparison, min: number, max: number): Outcome {
    const { start } = this;
    const cells = store.cells;
    const end = cells[this.endCell];
    if (end === start) return concluded(isCertain(comparison, min, max));
    if (comparison === "=<") {
      return max <= 0 ? Outcome.Entailed : this.#prune(store, 0 - min, ENDLESS);
    }
    if (comparison === ">") {
      return min > 0 ? Outcome.Entailed : this.#prune(store, ENDLESS, max - 1);
    }
    const a = cells[start + COEFFICIENT];
    const x = cells[start + VARIABLE];
    const second = start + STRIDE;
    if (comparison === "\\=") {
      return end > second
        ? Outcome.Fixpoint
        : concluded(postUnary(store, a, x, restAt(cells, end), "\\="));
    }
    const isAlias = end === second + STRIDE && restAt(cells, end) === 0 &&
      a * cells[second + COEFFICIENT] === -1;
    return isAlias
      ? reduceToEqual(store, x, cells[second + VARIABLE])
      : this.#prune(store, 0 - min, max);
  }

  /** No term may rise more than `rise` above its least value, or fall more than `fall`. */
  #prune(store: Store, rise: number, fall: number): Outcome {
    if (rise < 0 || fall < 0) return Outcome.Failed;
    // Moving bounds allocates nothing, so these cells stay current.
    const cells = store.cells;
    let outcome = Outcome.Fixpoint;
    for (let at = this.start; at < cells[this.endCell]; at += STRIDE) {
      const a = cells[at + COEFFICIENT];
      const x = cells[at + VARIABLE];
      const weight = a > 0 ? a : -a;
      const min = store.min(x);
      const max = store.max(x);
      if (weight * (max - min) <= Math.min(rise, fall)) continue;
      const up = Math.min(max - min, Math.floor((a > 0 ? rise : fall) / weight));
      const down = Math.min(max - min, Math.floor((a > 0 ? fall : rise) / weight));
      if (!store.setBounds(x, max - down, min + up)) return Outcome.Failed;
      outcome = Outcome.Unfinished;
    }
    return outcome;
  }
}

/** Whether a comparison with 0 holds of every value from `min` to `max`. */
function isCertain(comparison: Comparison, min: number, max: number): boolean {
  if (comparison === "=<") return max <= 0;
  if (comparison === ">") return min > 0;
  return comparison === "=" ? min === 0 && max === 0 : min > 0 || max < 0;
}

function restAt(cells: Int32Array, at: number): number {
  return cells[at + REST_HIGH] * WORD + cells[at + REST_LOW];
}

/** The low half keeps its sign, so a small number has no high half. */
function setRest(cells: Int32Array, at: number, rest: number): void {
  cells[at + REST_LOW] = rest;
  cells[at + REST_HIGH] = ((rest - (rest | 0)) / WORD) | 0;
}
