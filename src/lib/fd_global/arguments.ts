/** What lib(fd_global) and lib(fd_global_gac) share: reading arguments, and whole posters. */

import { isDomainInteger } from "../../fd/domain_term.ts";
import { inArgument, itemsCounted, variablesOf } from "../../fd/library_arguments.ts";
import {
  type Bridge,
  integerVariable,
  isFree,
  itemsOf,
  type Poster,
  valueVariables,
} from "../../fd/mod.ts";
import { expectGround } from "../../fd/variables.ts";
import { postAllDifferentMatrix } from "../../solver/global/matrix.ts";
import type { Window } from "../../solver/global/sequence.ts";
import { Domain, type IntVar, postReifiedMember, type Store } from "../../solver/mod.ts";
import { instantiationFault, rangeError } from "../../terms/errors.ts";
import { expectInt } from "../../terms/expect.ts";
import { deref, type Term } from "../../terms/term.ts";

/** An integer that a domain can hold. */
export function expectValue(term: Term): number {
  const value = expectInt(term);
  if (isDomainInteger(value)) return value;
  throw rangeError("the integer is too large for a domain");
}

export function expectAtLeast(least: number, term: Term): number {
  const value = expectValue(term);
  if (value >= least) return value;
  throw rangeError(`${value} is below ${least}`);
}

export function countOf(name: string, term: Term, least = 0): number {
  return inArgument(name, () => expectAtLeast(least, term));
}

export function variableNamed(fd: Bridge, name: string, term: Term): IntVar {
  return inArgument(name, () => integerVariable(fd, deref(term)));
}

/** For a constraint that only compares for equality, and so takes symbolic values too. */
export function valuesOf(fd: Bridge, name: string, collection: Term): IntVar[] {
  return inArgument(name, () => withDomains(fd, itemsOf(fd.m, collection)));
}

/** The variables of a collection, and the code of a ground value to look for among them. */
export function searchOf(fd: Bridge, collection: Term, value: Term): [IntVar[], number] {
  const items = inArgument("Vars", () => itemsOf(fd.m, collection));
  const [sought] = inArgument("Value", () => valueVariables(fd, [expectGround(value)]));
  if (typeof value !== "number" && items.some(isFree)) {
    throw instantiationFault("Vars: beside a symbolic value, each variable needs a domain");
  }
  const variables = inArgument("Vars", () => withDomains(fd, [...items, value]));
  return [variables.slice(0, -1), fd.store.min(sought)];
}

/** Rows of variables, `height` by `width` if given, and else all as long as the first. */
export function matrixOf(fd: Bridge, matrix: Term, height?: number, width?: number): IntVar[][] {
  return inArgument("Matrix", () => itemsCounted(fd, matrix, height)).map((row, i) => {
    const variables = variablesOf(fd, `row ${i + 1} of Matrix`, row, width);
    width = variables.length;
    return variables;
  });
}

export function allDifferentMatrix(
  allDifferent: (store: Store, variables: readonly IntVar[]) => boolean,
): Poster {
  return (fd, matrix) => postAllDifferentMatrix(fd.store, matrixOf(fd, matrix), allDifferent);
}

export function windowOf(low: Term, high: Term, length: Term): Window {
  return { low: countOf("Low", low), high: countOf("High", high), length: countOf("K", length, 1) };
}

/** For each variable, a 0/1 variable that says whether it takes one of the values. */
export function membershipsOf(fd: Bridge, collection: Term, values: Term): IntVar[] {
  const { m, store } = fd;
  const domain = Domain.of(inArgument("Values", () => itemsOf(m, values).map(expectValue)));
  return variablesOf(fd, "Vars", collection).map((x) => {
    const bit = store.newVariable(0, 1);
    // This cannot fail, since the bit is new.
    postReifiedMember(store, x, domain, bit);
    return bit;
  });
}

function withDomains(fd: Bridge, items: readonly Term[]): IntVar[] {
  for (const item of items) if (isFree(deref(item))) integerVariable(fd, deref(item));
  return valueVariables(fd, items.map(deref));
}
