import { rejectCycles } from "../../terms/cycles.ts";
import { rangeError } from "../../terms/errors.ts";
import { Atom, Cons, deref, match, type Numeric, Struct, type Term } from "../../terms/term.ts";
import type { Machine } from "../machine.ts";
import { aggregateOf, aggregateOperands, expectNumber } from "./aggregates.ts";
import { EVAL, MAX_RECURSION } from "./collections.ts";
import { strictFunction } from "./functions.ts";
import { SUBSCRIPT, subscript } from "./subscript.ts";

export { liftCalls } from "./lift.ts";

/** Thrown on meeting a function that only a predicate can compute. See `liftCalls`. */
export const NEEDS_PREDICATE: object = Object.freeze({ needsPredicate: true });

/** The depth from which an expression is evaluated on a stack of our own. */
const DEEP = 200;

/** An evaluation that has overdrawn the machine's fuel by this much may be one that never ends. */
const OVERDRAFT = -(1 << 22);

/**
 * The value of an expression. `depth` counts the calls of this function that are in progress, and
 * `root` is what the first of them was given.
 */
export function evaluate(m: Machine, expression: Term, depth = 0, root = expression): Numeric {
  if (typeof expression === "number") return expression;
  const term = deref(expression);
  if (typeof term === "number") return term;
  if (!(term instanceof Struct)) return evaluateLeaf(m, term);
  if (depth >= DEEP) return evaluateDeep(m, term, depth + 1);
  if (--m.fuel < OVERDRAFT) {
    rejectCycles(root);
    m.fuel = 0;
  }
  const { name, args } = term;
  const apply = strictFunction(name, args.length);
  if (apply !== undefined) {
    const first = evaluate(m, args[0], depth + 1, root);
    return args.length === 1
      ? apply(m, first)
      : apply(m, first, evaluate(m, args[1], depth + 1, root));
  }
  const operands = operandsOf(m, term, depth + 1);
  const fold = aggregateOf(term);
  let value = evaluate(m, operands[0], depth + 1, root);
  for (let i = 1; i < operands.length; i++) {
    value = fold!(value, evaluate(m, operands[i], depth + 1, root));
  }
  m.spend(operands.length);
  return value;
}

/** What `is/2` yields: as {@link evaluate}, except that `Array[I]` alone may be any term. */
export function evaluateToTerm(m: Machine, expression: Term): Term {
  const term = deref(expression);
  const args = match(term, SUBSCRIPT, 2);
  return args ? subscript(m, args[0], args[1]) : evaluate(m, term);
}

function evaluateLeaf(m: Machine, term: Term): Numeric {
  if (!(term instanceof Atom || term instanceof Cons)) return expectNumber(term);
  const constant = term instanceof Atom ? strictFunction(term, 0) : undefined;
  if (constant === undefined) throw NEEDS_PREDICATE;
  return constant(m);
}

/** The expressions on whose values that of `term` depends. */
function operandsOf(m: Machine, term: Struct, depth: number): Term[] {
  const { name, args } = term;
  if (strictFunction(name, args.length) || match(term, EVAL, 1)) return args;
  if (aggregateOf(term)) return aggregateOperands(m, term, depth);
  if (match(term, SUBSCRIPT, 2)) return [expectNumber(subscript(m, args[0], args[1], depth))];
  throw NEEDS_PREDICATE;
}

/** The value of `term`, from the values of its operands. */
function combine(m: Machine, term: Struct, values: Numeric[]): Numeric {
  const apply = strictFunction(term.name, term.args.length);
  if (apply !== undefined) return apply(m, values[0], values[1]);
  return values.length === 1 ? values[0] : values.reduce(aggregateOf(term)!);
}

function evaluateDeep(m: Machine, root: Struct, depth: number): Numeric {
  rejectCycles(root);
  if (depth > MAX_RECURSION) throw rangeError("the subscripts are nested too deeply");
  const open = (term: Struct): Pending => ({
    term,
    operands: operandsOf(m, term, depth),
    values: [],
  });
  const stack = [open(root)];
  for (;;) {
    const { term, operands, values } = stack[stack.length - 1];
    if (values.length < operands.length) {
      const operand = deref(operands[values.length]);
      if (operand instanceof Struct) stack.push(open(operand));
      else values.push(evaluateLeaf(m, operand));
      continue;
    }
    const value = combine(m, term, values);
    stack.pop();
    if (stack.length === 0) return value;
    stack[stack.length - 1].values.push(value);
  }
}

/** A function call that has the values of its first operands. */
interface Pending {
  term: Struct;
  operands: Term[];
  values: Numeric[];
}
