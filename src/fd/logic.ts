/** Constraint expressions: the connectives, and the constraints that evaluate to 0 or 1. */

import { SUBSCRIPT } from "../engine/arithmetic/subscript.ts";
import { eventualElement } from "../engine/coroutining.ts";
import type { Builtin, Builtins } from "../engine/builtin.ts";
import { type Connective, equate, type IntVar, NONE, postBoolean } from "../solver/mod.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { instantiationFault, typeError } from "../terms/errors.ts";
import {
  argsOf,
  atom,
  compound,
  deref,
  isCallable,
  isInteger,
  match,
  nameOf,
  Struct,
  type Term,
  Var,
} from "../terms/term.ts";
import { attributeOf } from "./attribute.ts";
import { Bridge } from "./bridge.ts";
import {
  type Comparison,
  COMPARISONS,
  impose,
  imposeEitherOrder,
  negation,
  reify,
} from "./comparisons.ts";
import { prepareDifference } from "./difference.ts";
import { reifyMembership } from "./domains.ts";
import { LinearSum } from "./linear_sum.ts";
import { constraints, type Poster } from "./posting.ts";
import { boundedVariable, introduce, isFree, itemsOf } from "./variables.ts";

const NOT = atom("#\\+");

const CONNECTIVES: ReadonlyMap<string, Connective> = new Map([
  ["#/\\", "and"],
  ["#\\/", "or"],
  ["#=>", "implies"],
  ["#<=>", "equivalent"],
]);

const MEMBERSHIPS = ["::", "#::"];

/** Says that the 0/1 variable `truth` is the value of `expression`, or of its negation. */
interface Claim {
  readonly expression: Term;
  readonly negated: boolean;
  readonly truth: IntVar;
}

/**
 * One walk over a constraint expression, from the top down. Negation is pushed to the leaves, and a
 * part whose truth is known is imposed and not reified.
 */
class Formula {
  readonly #fd: Bridge;
  readonly #claims: Claim[] = [];

  constructor(fd: Bridge) {
    this.#fd = fd;
  }

  post(root: Term, truth: IntVar): boolean {
    this.#claim(root, false, truth);
    for (let steps = 0; this.#claims.length > 0; steps++) {
      if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
      if (!this.#post(this.#claims.pop()!)) return false;
    }
    return true;
  }

  #claim(expression: Term, negated: boolean, truth: IntVar): true {
    this.#claims.push({ expression, negated, truth });
    return true;
  }

  #post({ expression, negated, truth }: Claim): boolean {
    const fd = this.#fd;
    const term = deref(expression);
    if (term instanceof Var || isInteger(term)) return this.#postOperand(term, negated, truth);
    if (!isCallable(term)) throw typeError("a constraint expression is expected");
    const args = argsOf(term).map(deref);
    if (match(term, NOT, 1)) return this.#claim(args[0], !negated, truth);
    if (match(term, SUBSCRIPT, 2)) {
      return this.#claim(eventualElement(fd.m, args[0], args[1]), negated, truth);
    }
    const name = args.length === 2 ? nameOf(term).text : "";
    const comparison = COMPARISONS.get(name);
    if (comparison !== undefined) {
      return reify(fd, negated ? negation(comparison) : comparison, args[0], args[1], truth);
    }
    const connective = CONNECTIVES.get(name);
    if (connective !== undefined) return this.#connect(connective, args, negated, truth);
    const value = negated ? this.#complement(truth) : truth;
    if (value === NONE) return false;
    if (MEMBERSHIPS.includes(name)) return reifyMembership(fd, args[0], args[1], value);
    // Any other goal is called, with one more argument unless it simply has to hold.
    const imposed = fd.store.min(value) === 1;
    const goal = imposed ? term : compound(nameOf(term), [...args, fd.termOf(value)]);
    fd.m.defer((k) => fd.m.call(goal, fd.m.modules.user, k));
    return true;
  }

  #postOperand(term: Term, negated: boolean, truth: IntVar): boolean {
    const fd = this.#fd;
    const x = boundedVariable(fd, term, 0, 1);
    if (x === undefined) return false;
    return negated ? this.#oppose(x, truth) : equate(fd.store, x, truth);
  }

  #connect(connective: Connective, [a, b]: Term[], negated: boolean, truth: IntVar): boolean {
    const { store } = this.#fd;
    if (connective === "equivalent") {
      if (!store.isFixed(truth)) return this.#gate(connective, a, false, b, negated, truth);
      const differ = negated === (store.min(truth) === 1);
      const [first, second] = deref(b) instanceof Var ? [b, a] : [a, b];
      const shared = this.#operand(first, false);
      return shared !== NONE && this.#claim(second, differ, shared);
    }
    // By De Morgan's laws, each of the others is a conjunction or a disjunction.
    const isConjunction = (connective === "and") !== negated;
    const negatedA = (connective === "implies") !== negated;
    const decisive = isConjunction ? 1 : 0;
    if (store.isFixed(truth) && store.min(truth) === decisive) {
      return this.#claim(b, negated, truth) && this.#claim(a, negatedA, truth);
    }
    const eitherOrder = store.min(truth) === 1 && !negatedA && !negated
      ? imposeEitherOrder(this.#fd, a, b)
      : undefined;
    return eitherOrder ?? this.#gate(isConjunction ? "and" : "or", a, negatedA, b, negated, truth);
  }

  #gate(
    connective: Connective,
    a: Term,
    negatedA: boolean,
    b: Term,
    negatedB: boolean,
    truth: IntVar,
  ): boolean {
    const [y, x] = [this.#operand(b, negatedB), this.#operand(a, negatedA)];
    return x !== NONE && y !== NONE && postBoolean(this.#fd.store, connective, x, y, truth);
  }

  /** A variable for the truth of an operand, or `NONE` on failure. */
  #operand(expression: Term, negated: boolean): IntVar {
    const term = deref(expression);
    if (term instanceof Var && !negated) return boundedVariable(this.#fd, term, 0, 1) ?? NONE;
    const truth = this.#fd.store.newVariable(0, 1);
    this.#claim(term, negated, truth);
    return truth;
  }

  #complement(x: IntVar): IntVar {
    const y = this.#fd.store.newVariable(0, 1);
    return this.#oppose(x, y) ? y : NONE;
  }

  #oppose(x: IntVar, y: IntVar): boolean {
    return new LinearSum(this.#fd).addVariable(1, x).addVariable(1, y).addConstant(-1).post("=");
  }
}

/** Posts `Truth isd Expression`. */
function evaluateTo(fd: Bridge, truth: Term, expression: Term): boolean {
  const x = boundedVariable(fd, truth, 0, 1);
  return x !== undefined && new Formula(fd).post(expression, x);
}

/** `#(Min, Expressions, Max)`. A limit that is a free variable ranges over the possible counts. */
function cardinality(fd: Bridge, min: Term, list: Term, max: Term): boolean {
  const { store } = fd;
  const expressions = itemsOf(fd.m, list);
  const count = new LinearSum(fd);
  for (const expression of expressions) {
    const truth = store.newVariable(0, 1);
    if (!new Formula(fd).post(expression, truth)) return false;
    count.addVariable(1, truth);
  }
  for (const limit of [min, max]) {
    const term = deref(limit);
    if (!isFree(term)) continue;
    if (expressions.length > 0) introduce(fd, term, store.newVariable(0, expressions.length));
    else if (!fd.m.bind(term, 0)) return false;
  }
  const x = count.toVariable();
  const total = attributeOf(fd.termOf(x))?.owner ?? store.min(x);
  const atMost = COMPARISONS.get("#<=")!;
  return x !== NONE && impose(fd, atMost, deref(min), total) &&
    impose(fd, atMost, total, deref(max));
}

/** The constraint of this name, and its form with one more argument for its truth. */
function withReified(name: string, arity: number): [string, Poster][] {
  const functor = atom(name);
  const reified: Poster = (fd, ...args) =>
    evaluateTo(fd, args[arity] ?? 1, new Struct(functor, args.slice(0, arity)));
  return [[`${name}/${arity}`, reified], [`${name}/${arity + 1}`, reified]];
}

/** The same for a comparison, which needs no walk. */
function comparing(name: string, comparison: Comparison): [string, Builtin][] {
  const [plain, reified] = [`${name}/2`, `${name}/3`];
  const builtins = constraints({
    [plain]: (fd, left, right) => impose(fd, comparison, left, right),
    [reified]: (fd, left, right, truth) => {
      const x = boundedVariable(fd, truth, 0, 1);
      return x !== undefined && reify(fd, comparison, deref(left), deref(right), x);
    },
  });
  const prepare: Builtin["prepare"] = (args, { machine }) =>
    prepareDifference(machine.service(Bridge), comparison, args);
  return [[plain, { ...builtins[plain], prepare }], [reified, builtins[reified]]];
}

export const COMPARISON_BUILTINS: Builtins = Object.fromEntries(
  [...COMPARISONS].flatMap(([name, comparison]) => comparing(name, comparison)),
);

export const LOGIC_BUILTINS: Builtins = constraints({
  ...Object.fromEntries([
    ...[...CONNECTIVES.keys()].flatMap((name) => withReified(name, 2)),
    ...MEMBERSHIPS.flatMap((name) => withReified(name, 2).slice(1)),
    ...withReified(NOT.text, 1),
  ]),
  "isd/2": evaluateTo,
  "fd_eval/1": (fd, expression) => {
    if (expression instanceof Var) throw instantiationFault();
    return evaluateTo(fd, 1, expression);
  },
  "#/3": cardinality,
});
