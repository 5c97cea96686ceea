/** Declaring domains: `::/2` and its kin. */

import { collect, isArray } from "../engine/arithmetic/collections.ts";
import { evaluate, NEEDS_PREDICATE } from "../engine/arithmetic/evaluate.ts";
import { RANGE, SUBSCRIPT, subscript } from "../engine/arithmetic/subscript.ts";
import { type Builtins, det, Detour } from "../engine/builtin.ts";
import { conjunction } from "../engine/control_constructs.ts";
import { Domain, type Interval, type IntVar, postReifiedMember } from "../solver/mod.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { instantiationFault, typeError } from "../terms/errors.ts";
import { unexpected } from "../terms/expect.ts";
import { listOf, oneOrMany } from "../terms/lists.ts";
import {
  Cons,
  deref,
  isInteger,
  match,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from "../terms/term.ts";
import { attributeOf, FD } from "./attribute.ts";
import type { Bridge } from "./bridge.ts";
import { boundRangeError, DomainTerm, isDomainInteger } from "./domain_term.ts";
import { constraints } from "./posting.ts";
import { FIRST_SYMBOL } from "./symbols.ts";
import {
  awaitDomains,
  DEFAULT_BOUND,
  domainOf,
  expectGround,
  integerVariable,
  isFree,
  restrict,
} from "./variables.ts";

/** The domain of dereferenced values and intervals. A bound may throw `NEEDS_PREDICATE`. */
export function domainOfItems(fd: Bridge, items: readonly Term[]): DomainTerm {
  if (items.every(isDomainInteger)) return DomainTerm.from(fd.symbols, Domain.of(items));
  const values: Term[] = [];
  const intervals: Interval[] = [];
  for (const item of items) {
    const ends = match(item, RANGE, 2);
    if (ends === undefined) values.push(expectGround(item));
    else intervals.push([boundOf(fd, ends[0]), boundOf(fd, ends[1])]);
  }
  const listed = DomainTerm.of(fd.symbols, values);
  if (intervals.length === 0) return listed;
  return listed.combine("union", DomainTerm.from(fd.symbols, Domain.fromIntervals(intervals)));
}

function boundOf(fd: Bridge, expression: Term): number {
  if (deref(expression) instanceof Var) throw instantiationFault();
  const value = evaluate(fd.m, expression);
  if (isDomainInteger(value)) return value;
  throw isInteger(value) ? boundRangeError() : typeError("the ends of an interval are integers");
}

/** The domain that the right side of `::` describes. */
function readDomain(fd: Bridge, description: Term): DomainTerm {
  if (description instanceof DomainTerm) return description;
  return domainOfItems(fd, oneOrMany(description));
}

/** Has `is/2` work out the ends of the intervals, which call predicates, and then tries again. */
function withEvaluatedEnds({ m }: Bridge, variables: Term, description: Term): Detour {
  const goals: Term[] = [];
  const evaluated = (expression: Term): Term => {
    const value = m.newVar();
    goals.push(struct("is", value, struct("+", expression)));
    return value;
  };
  const items = oneOrMany(description).map((item) => {
    const ends = match(item, RANGE, 2);
    return ends === undefined ? item : new Struct(RANGE, ends.map(evaluated));
  });
  goals.push(struct(":", FD, struct("::", variables, listOf(items))));
  return new Detour((k, module) => m.call(conjunction(goals), module, k));
}

/** The elements of nested lists and arrays, or else the term itself. */
function flatten(fd: Bridge, root: Term): Term[] {
  const leaves: Term[] = [];
  const waiting = [root];
  for (let steps = 0; waiting.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
    const term = waiting.pop()!;
    const selection = match(term, SUBSCRIPT, 2);
    if (selection !== undefined) {
      waiting.push(subscript(fd.m, selection[0], selection[1]));
    } else if (term instanceof Cons || isArray(term)) {
      const items: Term[] = [];
      const end = collect(fd.m, term, items);
      if (end !== NIL) throw unexpected(end, "a list");
      while (items.length > 0) waiting.push(items.pop()!);
    } else if (term !== NIL) leaves.push(term);
  }
  return leaves;
}

function declare(fd: Bridge, variables: Term, description: Term): boolean {
  if (description instanceof Var) {
    if (variables instanceof Cons) throw typeError("only a single variable has a domain to report");
    const domain = domainOf(fd, variables);
    if (domain === undefined) throw instantiationFault();
    return fd.m.unify(description, domain.portray());
  }
  let domain: DomainTerm;
  try {
    domain = readDomain(fd, description);
  } catch (thrown) {
    throw thrown === NEEDS_PREDICATE ? withEvaluatedEnds(fd, variables, description) : thrown;
  }
  if (domain.size === 0 && description !== NIL) return false;
  return flatten(fd, variables).every((term) => restrict(fd, deref(term), domain));
}

/** Reads a domain where its ends cannot call predicates. */
export function plainDomain(read: () => DomainTerm): DomainTerm {
  try {
    return read();
  } catch (thrown) {
    throw thrown === NEEDS_PREDICATE ? typeError("the ends of an interval are integers") : thrown;
  }
}

/** Posts that the 0/1 variable `truth` says whether `Element :: Description` holds. */
export function reifyMembership(
  fd: Bridge,
  element: Term,
  description: Term,
  truth: IntVar,
): boolean {
  const { m, store } = fd;
  const domain = plainDomain(() => readDomain(fd, description));
  if (store.min(truth) === 1) {
    return flatten(fd, element).every((term) => restrict(fd, deref(term), domain));
  }
  const selection = match(element, SUBSCRIPT, 2);
  const term = selection === undefined ? element : subscript(m, selection[0], selection[1]);
  if (isFree(term)) {
    const args = [term, description, fd.termOf(truth)];
    if (!domain.isInteger) return awaitDomains(fd, struct("::", ...args), args);
    integerVariable(fd, term);
  }
  const attribute = attributeOf(deref(term));
  if (attribute === undefined) return store.fix(truth, Number(domain.contains(expectGround(term))));
  return postReifiedMember(store, attribute.variable, domain.codesFor(attribute.symbolic), truth);
}

function integers(fd: Bridge, variables: Term): boolean {
  if (variables instanceof Var) throw instantiationFault();
  return flatten(fd, variables).every((item) => {
    const term = deref(item);
    if (!(term instanceof Var)) return isInteger(term);
    const attribute = attributeOf(term);
    if (attribute === undefined) integerVariable(fd, term);
    return !attribute?.symbolic || fd.store.setMax(attribute.variable, FIRST_SYMBOL - 1);
  });
}

export const DOMAIN_BUILTINS: Builtins = {
  ...constraints({
    "::/2": declare,
    "#::/2": declare,
    "integers/1": integers,
    "default_domain/1": (fd, term) =>
      restrict(
        fd,
        term,
        DomainTerm.interval(fd.symbols, -DEFAULT_BOUND, DEFAULT_BOUND),
      ),
  }),
  "new_domain_var/1": det(() => true),
  "is_domain/1": det((_, term) => attributeOf(term) !== undefined),
  "is_integer_domain/1": det((_, term) => attributeOf(term)?.isInteger === true),
  "is_solver_var/1": det((_, term) => attributeOf(term) !== undefined),
  "is_exact_solver_var/1": det((_, term) => attributeOf(term) !== undefined),
};
