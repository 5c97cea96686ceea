/** From terms to variables of the store. All of these expect dereferenced terms. */

import { attach, CONSTRAINED } from "../builtins/suspensions/attach.ts";
import { collect } from "../engine/arithmetic/collections.ts";
import { notifyConstrained, SUSPEND } from "../engine/attributes.ts";
import type { Machine } from "../engine/machine.ts";
import type { IntVar } from "../solver/mod.ts";
import { instantiationFault, typeError } from "../terms/errors.ts";
import { unexpected } from "../terms/expect.ts";
import { listOf } from "../terms/lists.ts";
import {
  atom,
  type Callable,
  deref,
  isInteger,
  NIL,
  Struct,
  type Term,
  Var,
} from "../terms/term.ts";
import { isGround } from "../terms/variables.ts";
import { attributeOf, type FdAttribute } from "./attribute.ts";
import type { Bridge } from "./bridge.ts";
import { boundRangeError, DomainTerm, isDomainInteger } from "./domain_term.ts";
import { FIRST_SYMBOL, mixedRangeError } from "./symbols.ts";

/** The default domain reaches this far on each side of 0. */
export const DEFAULT_BOUND = 10_000_000;

export const DEFAULT_DOMAIN = atom("default_domain");
const NEW_DOMAIN_VAR = atom("new_domain_var");

/** Thrown where a variable needs the default domain, and the program has its own `default_domain/1`. */
export class DomainWanted {
  constructor(readonly variable: Var) {}
}

/** Whether the term is a variable without a domain. */
export function isFree(term: Term): term is Var {
  return term instanceof Var && attributeOf(term) === undefined;
}

/** The dereferenced elements of a list, an array or another collection. */
export function itemsOf(m: Machine, collection: Term): Term[] {
  const items: Term[] = [];
  const end = collect(m, collection, items);
  if (end !== NIL) throw unexpected(end, "a list");
  return items;
}

/** The domain of a domain variable or a ground term. A free variable has none. */
export function domainOf(fd: Bridge, term: Term): DomainTerm | undefined {
  if (term instanceof Var) return attributeOf(term)?.domain();
  if (isDomainInteger(term)) return DomainTerm.interval(fd.symbols, term, term);
  return DomainTerm.of(fd.symbols, [expectGround(term)]);
}

export function expectGround(term: Term): Term {
  if (typeof term === "number" || isGround(term)) return term;
  throw instantiationFault("a ground term is expected");
}

/** Makes a free variable stand for `x`, and tells those who want to know of it. */
export function introduce(fd: Bridge, variable: Var, x: IntVar, symbolic = false): FdAttribute {
  const { m, module } = fd;
  const attribute = fd.adopt(variable, x, symbolic);
  notifyConstrained(m, attribute.owner);
  if (module.procedures.get(NEW_DOMAIN_VAR, 1) !== undefined) {
    m.defer((k) => m.call(new Struct(NEW_DOMAIN_VAR, [variable]), module, k));
  }
  return attribute;
}

/** Keeps a term within a domain, as `::/2` does. */
export function restrict(fd: Bridge, term: Term, domain: DomainTerm): boolean {
  if (!(term instanceof Var)) return domain.contains(term);
  const attribute = attributeOf(term);
  if (attribute !== undefined) {
    return fd.store.restrict(attribute.variable, domain.codesFor(attribute.symbolic));
  }
  if (domain.size <= 1) return [...domain].some((value) => fd.m.bind(term, value));
  introduce(fd, term, fd.store.newVariableIn(domain.codes()), !domain.isInteger);
  return true;
}

/** The variable for an integer or an integer domain variable. A free one gets the default domain. */
export function integerVariable(fd: Bridge, given: Term): IntVar {
  // A variable that occurs twice in a list is bound when its first occurrence gets a domain.
  const term = deref(given);
  const attribute = attributeOf(term);
  if (attribute !== undefined) {
    if (attribute.isInteger) return attribute.variable;
    throw typeError("the domain must hold only integers");
  }
  if (term instanceof Var) {
    if (fd.module.procedures.get(DEFAULT_DOMAIN, 1) !== undefined) throw new DomainWanted(term);
    const bound = fd.monitor?.defaultBound(DEFAULT_BOUND) ?? DEFAULT_BOUND;
    return introduce(fd, term, fd.store.newVariable(-bound, bound)).variable;
  }
  if (isDomainInteger(term)) return fd.store.constant(term);
  throw isInteger(term) ? boundRangeError() : typeError("an integer is expected");
}

/** Keeps a term within `min..max`, two different integers, and gives its variable. Or it fails. */
export function boundedVariable(
  fd: Bridge,
  term: Term,
  min: number,
  max: number,
): IntVar | undefined {
  if (isFree(term)) return introduce(fd, term, fd.store.newVariable(min, max)).variable;
  const x = isDomainInteger(term) ? fd.store.constant(term) : attributeOf(term)?.variable;
  return x !== undefined && fd.store.setBounds(x, min, max) ? x : undefined;
}

/**
 * The variables for domain variables and ground terms of any kind, for a constraint that only
 * compares them for equality.
 */
export function valueVariables(fd: Bridge, terms: readonly Term[]): IntVar[] {
  const { store } = fd;
  let symbolic = false;
  let large = false;
  const variables = terms.map((term) => {
    const attribute = attributeOf(term);
    const integral = attribute?.isInteger ?? isDomainInteger(term);
    const x = attribute?.variable ??
      store.constant(integral ? term as number : fd.symbols.intern(expectGround(term)));
    if (!integral) symbolic = true;
    else if (store.max(x) >= FIRST_SYMBOL) large = true;
    return x;
  });
  if (symbolic && large) throw mixedRangeError();
  return variables;
}

/** Delays a goal of module `fd` until one of the variables gets a domain or a value. */
export function awaitDomains(fd: Bridge, goal: Callable, variables: readonly Term[]): true {
  const { m } = fd;
  attach(m, listOf(variables), SUSPEND, CONSTRAINED, m.scheduler.suspend(goal, 0, fd.module));
  return true;
}
