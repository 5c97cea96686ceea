/**
 * Turns rational terms into linear sums. A subterm that is not linear gets a helper variable and a
 * constraint of its own.
 */

import { isArray } from "../engine/arithmetic/collections.ts";
import { evaluate, NEEDS_PREDICATE } from "../engine/arithmetic/evaluate.ts";
import { strictFunction } from "../engine/arithmetic/functions.ts";
import { eventualElement } from "../engine/coroutining.ts";
import {
  type IntVar,
  MAX_VALUE,
  NONE,
  postAbsolute,
  postMaximum,
  postMinimum,
  postProduct,
  productBounds,
} from "../solver/mod.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { instantiationFault, typeError } from "../terms/errors.ts";
import {
  type Atom,
  atom,
  Cons,
  deref,
  type Integer,
  isInteger,
  NIL,
  Struct,
  type Term,
  Var,
} from "../terms/term.ts";
import { isGround } from "../terms/variables.ts";
import type { Bridge } from "./bridge.ts";
import { LinearSum, times } from "./linear_sum.ts";
import { DEFAULT_BOUND, integerVariable, itemsOf } from "./variables.ts";

/** Work that waits: add `factor * term` to `sum`, or finish a subterm whose operands are ready. */
type Work = Addend | (() => boolean);

interface Addend {
  readonly term: Term;
  readonly factor: Integer;
  readonly sum: LinearSum;
}

/** The arities of the functors that constraints understand beyond ground arithmetic. */
const FUNCTORS: ReadonlyMap<string, readonly number[]> = new Map([
  ["+", [1, 2]],
  ["-", [1, 2]],
  ["*", [2]],
  ["/", [2]],
  ["abs", [1]],
  ["min", [1, 2]],
  ["max", [1, 2]],
  ["sum", [1]],
  ["eval", [1]],
  ["subscript", [2]],
]);

export const PLUS: Atom = atom("+");
export const MINUS: Atom = atom("-");
const TIMES = atom("*");

const MOST_MONOMIALS = 256;

/** Whether the principal functor is one of arithmetic. */
export function isOperation({ name, args }: Struct): boolean {
  return FUNCTORS.get(name.text)?.includes(args.length) ||
    strictFunction(name, args.length) !== undefined;
}

/** The sum for a term, or `undefined` if the constraints on its subterms fail. */
export function linearise(fd: Bridge, term: Term): LinearSum | undefined {
  const sum = new LinearSum(fd);
  return new Lineariser(fd, term).addTo(sum, 1) ? sum : undefined;
}

/** One walk over a term, from the left, on a stack of its own. */
export class Lineariser {
  readonly #fd: Bridge;
  readonly #root: Term;
  readonly #value: IntVar;
  readonly #work: Work[] = [];

  /** `value` is a variable that the whole term is going to equal, which may save a helper. */
  constructor(fd: Bridge, root: Term, value: IntVar = NONE) {
    this.#fd = fd;
    this.#root = deref(root);
    this.#value = value;
  }

  /** Adds `factor` times the term to `sum`. False if the constraints on its subterms fail. */
  addTo(sum: LinearSum, factor: Integer): boolean {
    this.#add(this.#root, factor, sum);
    let steps = 0;
    for (let work = this.#work.pop(); work !== undefined; work = this.#work.pop()) {
      if (++steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(this.#root);
      if (typeof work !== "function") this.#add(deref(work.term), work.factor, work.sum);
      else if (!work()) return false;
    }
    this.#fd.spend(steps);
    return true;
  }

  #later(term: Term, factor: Integer, sum: LinearSum): void {
    this.#work.push({ term, factor, sum });
  }

  /** Like `#later` for what would be taken next, but a leaf need not wait. */
  #next(term: Term, factor: Integer, sum: LinearSum): void {
    if (term instanceof Struct) this.#later(term, factor, sum);
    else this.#add(term, factor, sum);
  }

  #add(term: Term, factor: Integer, sum: LinearSum): void {
    if (term instanceof Var) sum.addVariable(factor, integerVariable(this.#fd, term));
    else if (isInteger(term)) sum.addConstant(times(factor, term));
    else if (term instanceof Struct) this.#addOperation(term, factor, sum);
    else throw typeError("an integer expression is expected");
  }

  #addOperation(term: Struct, factor: Integer, sum: LinearSum): void {
    const { m } = this.#fd;
    const { name, args } = term;
    if (args.length === 2 && name === TIMES) return this.#addProduct(term, factor, sum);
    if ((name === PLUS || name === MINUS) && args.length <= 2) {
      this.#later(args[args.length - 1], name === PLUS ? factor : times(-1, factor), sum);
      if (args.length === 2) this.#next(deref(args[0]), factor, sum);
      return;
    }
    if (!FUNCTORS.get(name.text)?.includes(args.length)) {
      return this.#add(groundValue(this.#fd, term), factor, sum);
    }
    switch (name.text) {
      case "eval":
        return this.#later(args[0], factor, sum);
      case "subscript":
        return this.#later(eventualElement(m, args[0], args[1]), factor, sum);
      case "sum": {
        const operand = deref(args[0]);
        const isScalarProduct = operand instanceof Struct && operand.name.text === "*";
        for (const item of isScalarProduct ? [operand] : itemsOf(m, operand).reverse()) {
          this.#later(item, factor, sum);
        }
        return;
      }
    }
    const operands = args.length === 2 || name.text === "abs" ? args : itemsOf(m, args[0]);
    if (operands.length === 0) throw typeError("the list is empty");
    this.#withSums(operands, (sums) => {
      if (name.text === "/") return this.#addQuotient(term, sums[0], sums[1], factor, sum);
      if (sums.every((operand) => operand.isConstant)) {
        sum.addConstant(times(factor, constantValue(name.text, sums.map((it) => it.constant))));
        return true;
      }
      const variables = sums.map((operand) => operand.toVariable());
      if (variables.includes(NONE)) return false;
      const result = name.text === "abs"
        ? this.#absolute(term, variables[0])
        : this.#extremum(term, name.text === "max", variables);
      sum.addVariable(factor, result);
      return result !== NONE;
    });
  }

  /** Linearises the operands apart, and then goes on with their sums. */
  #withSums(operands: readonly Term[], finish: (sums: LinearSum[]) => boolean): void {
    const sums = operands.map(() => new LinearSum(this.#fd));
    this.#work.push(() => finish(sums));
    for (let i = operands.length - 1; i >= 0; i--) this.#later(operands[i], 1, sums[i]);
  }

  #addProduct(term: Struct, factor: Integer, sum: LinearSum): void {
    const [left, right] = [deref(term.args[0]), deref(term.args[1])];
    if (isInteger(left)) return this.#next(right, times(factor, left), sum);
    if (isInteger(right)) return this.#next(left, times(factor, right), sum);
    if (left instanceof Cons || left === NIL || isArray(left)) {
      const [xs, ys] = [itemsOf(this.#fd.m, left), itemsOf(this.#fd.m, right)];
      if (xs.length !== ys.length) throw typeError("the two lists differ in length");
      for (let i = xs.length - 1; i >= 0; i--) {
        this.#later(new Struct(term.name, [xs[i], ys[i]]), factor, sum);
      }
      return;
    }
    this.#withSums([left, right], ([a, b]) => {
      if (!multipliesOut(this.#fd, a, b)) {
        const [x, y] = [a.toVariable(), b.toVariable()];
        return x !== NONE && y !== NONE && this.#addMonomial(term, x, y, factor, sum);
      }
      if (b.constant !== 0) sum.addSum(times(factor, b.constant), a);
      if (a.constant !== 0) sum.addVariables(times(factor, a.constant), b);
      const whole = a.isVariable && b.isVariable ? term : NIL;
      return a.variables.every((x, i) =>
        b.variables.every((y, j) => {
          const coefficient = times(factor, times(a.coefficients[i], b.coefficients[j]));
          return this.#addMonomial(whole, x, y, coefficient, sum);
        })
      );
    });
  }

  #addMonomial(term: Term, x: IntVar, y: IntVar, factor: Integer, sum: LinearSum): boolean {
    const { store } = this.#fd;
    const product = this.#result(term, ...productBounds(store, x, y));
    sum.addVariable(factor, product);
    return product !== NONE && postProduct(store, x, y, product);
  }

  /** `A / B` is a Q with `A #= B * Q`. So a remainder means no solution, and 0 / 0 is any value. */
  #addQuotient(term: Struct, a: LinearSum, b: LinearSum, factor: Integer, sum: LinearSum): boolean {
    if (a.isConstant && b.isConstant && b.constant !== 0) {
      const [dividend, divisor] = [BigInt(a.constant), BigInt(b.constant)];
      sum.addConstant(times(factor, dividend / divisor));
      return dividend % divisor === 0n;
    }
    const [[minA, maxA], [minB, maxB]] = [a, b].map((operand) => operand.range().map(Number));
    const mayBeAnything = minA <= 0 && maxA >= 0 && minB <= 0 && maxB >= 0;
    const largest = Math.floor(Math.max(0 - minA, maxA) / Math.max(1, minB, -maxB));
    const reach = Math.max(largest, mayBeAnything ? DEFAULT_BOUND : 0);
    const quotient = this.#result(term, 0 - reach, reach);
    sum.addVariable(factor, quotient);
    if (b.isConstant) return a.addVariable(times(-1, b.constant), quotient).post("=");
    const [x, y] = [a.toVariable(), b.toVariable()];
    return x !== NONE && y !== NONE && postProduct(this.#fd.store, quotient, y, x);
  }

  #absolute(term: Struct, x: IntVar): IntVar {
    const { store } = this.#fd;
    const result = this.#result(term, 0, Math.max(0 - store.min(x), store.max(x)));
    return postAbsolute(store, x, result) ? result : NONE;
  }

  #extremum(term: Struct, greatest: boolean, variables: readonly IntVar[]): IntVar {
    const { store } = this.#fd;
    const pick = greatest ? Math.max : Math.min;
    return variables.reduce((x, y, i) => {
      const [min, max] = [pick(store.min(x), store.min(y)), pick(store.max(x), store.max(y))];
      const result = this.#result(i === variables.length - 1 ? term : NIL, min, max);
      (greatest ? postMaximum : postMinimum)(store, x, y, result);
      return result;
    });
  }

  /** The variable for the value of a subterm, or `NONE` if no domain can hold it. */
  #result(term: Term, min: number, max: number): IntVar {
    if (term === this.#root && this.#value !== NONE) return this.#value;
    return this.#fd.overflow.helperVariable(min, max) ?? NONE;
  }
}

/**
 * Whether to expand a product of two sums, which is what lib(fd) does and so decides how much is
 * pruned. It stays a product of two helpers if its monomials would be many, or not fit a domain.
 */
function multipliesOut({ store }: Bridge, a: LinearSum, b: LinearSum): boolean {
  const fits = (x: IntVar, y: IntVar): boolean =>
    productBounds(store, x, y).every((end) => Math.abs(end) <= MAX_VALUE);
  return a.variables.length * b.variables.length <= MOST_MONOMIALS &&
    a.variables.every((x) => b.variables.every((y) => fits(x, y)));
}

/** `abs`, `min` or `max` of known operands. */
function constantValue(name: string, values: readonly Integer[]): Integer {
  if (name === "abs") return times(values[0] < 0 ? -1 : 1, values[0]);
  return values.reduce((a, b) => (a < b) === (name === "min") ? a : b);
}

/** The value of a subterm that only `is/2` understands, such as `N mod 2`. */
function groundValue(fd: Bridge, term: Struct): Integer {
  const value = isOperation(term) && isGround(term) ? integerValue(fd, term) : undefined;
  if (value !== undefined) return value;
  const functor = `${term.name.text}/${term.args.length}`;
  if (!isOperation(term)) throw typeError(`${functor} is not an operation of constraints`);
  throw isGround(term)
    ? typeError("an integer expression is expected")
    : instantiationFault(`the operands of ${functor} must be known`);
}

/** The value of a ground term, if it is arithmetic and gives an integer. */
export function integerValue(fd: Bridge, term: Term): Integer | undefined {
  try {
    const value = evaluate(fd.m, term);
    return isInteger(value) ? value : undefined;
  } catch (thrown) {
    if (thrown === NEEDS_PREDICATE) return undefined;
    throw thrown;
  }
}
