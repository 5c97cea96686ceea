/** `#=`, `#\=`, `#<` and the other comparisons, imposed or reified. */

import { SUBSCRIPT } from "../engine/arithmetic/subscript.ts";
import { eventualElement } from "../engine/coroutining.ts";
import {
  type IntVar,
  NONE,
  postNoOverlap,
  postNotEqual,
  postReifiedEqual,
  postReifiedLimit,
  postReifiedLinear,
  postReifiedValue,
  type Relation,
} from "../solver/mod.ts";
import { identical } from "../terms/order.ts";
import { deref, isInteger, match, Struct, struct, type Term, Var } from "../terms/term.ts";
import { isGround } from "../terms/variables.ts";
import { attributeOf } from "./attribute.ts";
import type { Bridge } from "./bridge.ts";
import { Difference } from "./difference.ts";
import { isDomainInteger } from "./domain_term.ts";
import { integerValue, isOperation, linearise, Lineariser } from "./expressions.ts";
import { LinearSum } from "./linear_sum.ts";
import type { Orientation } from "./overflow.ts";
import { awaitDomains, integerVariable, isFree, valueVariables } from "./variables.ts";

/** Means that `sign * (Left - Right) + gap` stands in `relation` to 0. */
export interface Comparison extends Orientation {
  readonly relation: Relation;
}

const EQUAL: Comparison = { relation: "=", sign: 1, gap: 0 };
const NOT_EQUAL: Comparison = { relation: "\\=", sign: 1, gap: 0 };
const AT_MOST: Comparison = { relation: "=<", sign: 1, gap: 0 };

export const COMPARISONS: ReadonlyMap<string, Comparison> = new Map([
  ["#=", EQUAL],
  ["#\\=", NOT_EQUAL],
  ["##", NOT_EQUAL],
  ["#<=", AT_MOST],
  ["#=<", AT_MOST],
  ["#<", { relation: "=<", sign: 1, gap: 1 }],
  ["#>=", { relation: "=<", sign: -1, gap: 0 }],
  ["#>", { relation: "=<", sign: -1, gap: 1 }],
]);

export function negation({ relation, sign, gap }: Comparison): Comparison {
  if (relation !== "=<") return relation === "=" ? NOT_EQUAL : EQUAL;
  return { relation, sign: sign === 1 ? -1 : 1, gap: gap === 1 ? 0 : 1 };
}

/** Imposes a comparison of two dereferenced terms. */
export function impose(fd: Bridge, comparison: Comparison, left: Term, right: Term): boolean {
  const { relation } = comparison;
  const difference = new Difference();
  if (difference.read(fd, comparison, left, right)) return difference.post(fd, relation);
  const [a, b] = [element(fd, left), element(fd, right)];
  const values = relation === "=<" ? undefined : asValues(fd, a, b);
  if (values !== undefined) {
    return relation === "=" ? fd.m.unify(values[0], values[1]) : differ(fd, values[0], values[1]);
  }
  if (relation === "=" && a instanceof Var) return equate(fd, a, b, 1);
  if (relation === "=" && b instanceof Var) return equate(fd, b, a, -1);
  return compared(fd, comparison, a, b)?.post(relation, comparison) ?? false;
}

/** Posts that the 0/1 variable `truth` says whether a comparison of dereferenced terms holds. */
export function reify(
  fd: Bridge,
  comparison: Comparison,
  left: Term,
  right: Term,
  truth: IntVar,
): boolean {
  const { store } = fd;
  const { relation } = comparison;
  if (store.isFixed(truth)) {
    return impose(fd, store.min(truth) === 1 ? comparison : negation(comparison), left, right);
  }
  const difference = new Difference();
  if (difference.read(fd, comparison, left, right)) {
    const { x, y, offset } = difference;
    if (relation === "=<") {
      if (x !== NONE && y === NONE) return postReifiedLimit(store, x, 0 - offset, truth);
      if (x === NONE && y !== NONE) return postReifiedLimit(store, y, offset - 1, truth, true);
    } else if (left instanceof Var && typeof right === "number") {
      return postReifiedValue(store, x, right, truth, relation !== "=");
    }
  }
  const [a, b] = [element(fd, left), element(fd, right)];
  const values = relation === "=<" ? undefined : asValues(fd, a, b);
  if (values !== undefined) return reifyEqual(fd, values[0], values[1], truth, relation !== "=");
  const sum = compared(fd, comparison, a, b);
  return sum !== undefined &&
    postReifiedLinear(store, sum, relation, truth, fd.overflow.arithmetic(comparison));
}

/**
 * Posts `first or second` as one edge if they say that two tasks do not overlap, and otherwise
 * returns `undefined`.
 */
export function imposeEitherOrder(fd: Bridge, first: Term, second: Term): boolean | undefined {
  const [a, b] = [asPrecedence(fd, deref(first)), asPrecedence(fd, deref(second))];
  if (a === undefined || b === undefined || a.x !== b.y || a.y !== b.x) return undefined;
  return postNoOverlap(fd.store, a.x, a.offset, a.y, b.offset);
}

function asPrecedence(fd: Bridge, term: Term): Difference | undefined {
  if (!(term instanceof Struct) || term.args.length !== 2) return undefined;
  const comparison = COMPARISONS.get(term.name.text);
  const difference = new Difference();
  const fits = comparison?.relation === "=<" &&
    difference.read(fd, comparison, deref(term.args[0]), deref(term.args[1]));
  return fits && difference.x !== NONE && difference.y !== NONE ? difference : undefined;
}

/** The sum that a comparison relates to 0, or `undefined` if its subterms fail. */
function compared(
  fd: Bridge,
  { sign, gap }: Comparison,
  left: Term,
  right: Term,
): LinearSum | undefined {
  const sum = new LinearSum(fd).addConstant(gap);
  const possible = new Lineariser(fd, left).addTo(sum, sign) &&
    new Lineariser(fd, right).addTo(sum, -sign);
  return possible ? sum : undefined;
}

/**
 * `Variable #= Expression`, or the reverse if `sign` is -1. A free variable that is simply given a
 * value needs no domain.
 */
function equate(fd: Bridge, variable: Var, expression: Term, sign: 1 | -1): boolean {
  if (isFree(variable) && isGround(expression)) {
    const sum = linearise(fd, expression);
    if (sum === undefined) return false;
    const [min, max] = sum.range();
    if (min === max) return fd.m.unify(variable, min);
  }
  const x = integerVariable(fd, variable);
  const sum = new LinearSum(fd).addVariable(sign, x);
  return new Lineariser(fd, expression, x).addTo(sum, -sign) && sum.post("=");
}

/** What a subscript selects, or else the term itself. */
function element(fd: Bridge, term: Term): Term {
  const args = match(term, SUBSCRIPT, 2);
  return args === undefined ? term : eventualElement(fd.m, args[0], args[1]);
}

/** The operands of `#=` or `#\=` as plain values and variables, unless they call for arithmetic. */
function asValues(fd: Bridge, left: Term, right: Term): [Term, Term] | undefined {
  const a = asValue(fd, left, right);
  const b = a === undefined ? a : asValue(fd, right, left);
  return a === undefined || b === undefined ? undefined : [a, b];
}

function asValue(fd: Bridge, term: Term, other: Term): Term | undefined {
  if (term instanceof Var || !(term instanceof Struct)) return term;
  if (!isOperation(term)) return isGround(term) ? term : undefined;
  // In a symbolic domain, `a - b` is a value like any other.
  const besideSymbols = attributeOf(other)?.isInteger === false ||
    other instanceof Struct && !isOperation(other);
  return besideSymbols && isGround(term) ? integerValue(fd, term) ?? term : undefined;
}

/**
 * Whether comparing the two must wait, because one is a free variable that may yet get a symbolic
 * domain. Beside an integer it gets the default domain instead.
 */
function mustWait(fd: Bridge, a: Term, b: Term): boolean {
  if (!isFree(a) && !isFree(b)) return false;
  const [free, other] = isFree(a) ? [a, b] : [b, a];
  if (!isInteger(other) && !attributeOf(other)?.isInteger) return true;
  integerVariable(fd, free);
  return false;
}

function differ(fd: Bridge, left: Term, right: Term): boolean {
  if (identical(left, right)) return false;
  if (mustWait(fd, left, right)) {
    return awaitDomains(fd, struct("#\\=", left, right), [left, right]);
  }
  return postDifferent(fd, deref(left), deref(right));
}

/** Posts that two domain variables or ground terms differ. */
export function postDifferent(fd: Bridge, left: Term, right: Term): boolean {
  const [variable, other] = left instanceof Var ? [left, right] : [right, left];
  const attribute = attributeOf(variable);
  if (attribute === undefined) return !identical(left, right);
  if (other instanceof Var) {
    const [x, y] = valueVariables(fd, [left, right]);
    return postNotEqual(fd.store, x, 0, y);
  }
  const code = attribute.encode(other);
  return code === undefined || fd.store.remove(attribute.variable, code);
}

function reifyEqual(fd: Bridge, left: Term, right: Term, truth: IntVar, negated: boolean): boolean {
  const { store } = fd;
  const decide = (equal: boolean): boolean => store.fix(truth, equal === negated ? 0 : 1);
  if (identical(left, right)) return decide(true);
  if (mustWait(fd, left, right)) {
    const args = [left, right, fd.termOf(truth)];
    return awaitDomains(fd, struct(negated ? "#\\=" : "#=", ...args), args);
  }
  const [variable, other] = (left instanceof Var ? [left, right] : [right, left]).map(deref);
  const attribute = attributeOf(variable);
  if (attribute === undefined) return decide(false);
  if (other instanceof Var) {
    const [x, y] = valueVariables(fd, [variable, other]);
    return postReifiedEqual(store, x, y, truth, negated);
  }
  const code = attribute.encode(other);
  if (code === undefined || !isDomainInteger(code)) return decide(false);
  return postReifiedValue(store, attribute.variable, code, truth, negated);
}
