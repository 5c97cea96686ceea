/** Small things that many global constraints do with their variables. */

import { unify } from "../../alias.ts";
import type { IntVar, Propagator, Store } from "../../store.ts";

/** With -1 a variable is read as its negative, so that one piece of code serves both bounds. */
export type Sign = 1 | -1;

export function low(store: Store, sign: Sign, x: IntVar): number {
  return sign > 0 ? store.min(x) : 0 - store.max(x);
}

export function high(store: Store, sign: Sign, x: IntVar): number {
  return sign > 0 ? store.max(x) : 0 - store.min(x);
}

export function setLow(store: Store, sign: Sign, x: IntVar, value: number): boolean {
  return sign > 0 ? store.setMin(x, value) : store.setMax(x, 0 - value);
}

export function setHigh(store: Store, sign: Sign, x: IntVar, value: number): boolean {
  return sign > 0 ? store.setMax(x, value) : store.setMin(x, 0 - value);
}

/** Makes the lower bounds ascend along the list, and the upper bounds too. */
export function enforceAscending(store: Store, variables: readonly IntVar[]): boolean {
  for (let i = 1; i < variables.length; i++) {
    if (!store.setMin(variables[i], store.min(variables[i - 1]))) return false;
  }
  for (let i = variables.length - 1; i > 0; i--) {
    if (!store.setMax(variables[i - 1], store.max(variables[i]))) return false;
  }
  return true;
}

/** It falls whenever one of the variables is pruned, and equals their number once all are fixed. */
export function totalSize(store: Store, variables: readonly IntVar[]): number {
  let total = 0;
  for (let i = 0; i < variables.length; i++) total += store.size(variables[i]);
  return total;
}

/**
 * Replaces each repeat of a variable by an alias. Pruning one place then wakes the propagator for
 * the other, so its algorithm may take the places to be independent.
 */
export function withoutRepeats(store: Store, variables: readonly IntVar[]): IntVar[] {
  const seen = new Set<IntVar>();
  return variables.map((x) => {
    if (seen.size < seen.add(x).size || store.isFixed(x)) return x;
    const alias = store.newVariableIn(store.domain(x));
    unify(store, x, alias);
    return alias;
  });
}

/** The propagator as a part of another constraint, whose description says it all. */
export function unlisted(propagator: Propagator): Propagator {
  return {
    cost: propagator.cost,
    subscribe: (store) => propagator.subscribe(store),
    propagate: (store) => propagator.propagate(store),
    describe: () => undefined,
  };
}
