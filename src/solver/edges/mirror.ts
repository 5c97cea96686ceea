/** The edges that keep the domains of unified variables the same. They stand for no constraint. */

import { Edge, Variable } from "../layout.ts";
import { type IntVar, Wake } from "../propagator.ts";
import type { Store } from "../store.ts";

const { MIRRORS } = Variable;
const { OTHER } = Edge;
const LENGTH = 3;

/** Domains up to this wide are compared a word at a time, and wider ones as lists of intervals. */
const WIDEST_BY_WORDS = 1024;

/** Has every later change to either variable made to the other too. */
export function mirror(store: Store, x: IntVar, y: IntVar): void {
  store.addEdge(x, MIRRORS, Wake.Any, y, LENGTH);
  store.addEdge(y, MIRRORS, Wake.Any, x, LENGTH);
}

export function runMirrors(store: Store, x: IntVar): boolean {
  for (let edge = store.get(x + MIRRORS); edge !== 0; edge = store.get(edge)) {
    store.enter(edge);
    if (!keepCommon(store, store.get(edge + OTHER), x)) return false;
  }
  return true;
}

/** Removes from `x` the values that `y` lacks. */
export function keepCommon(store: Store, x: IntVar, y: IntVar): boolean {
  const min = store.min(y);
  const max = store.max(y);
  if (!store.setBounds(x, min, max)) return false;
  if (max - min < 2 || store.size(y) === max - min + 1) return true;
  if (max - min < 32) return store.removeBits(x, min, ~store.bitsAt(y, min));
  if (max - min > WIDEST_BY_WORDS) return store.restrict(x, store.domain(y));
  for (let from = min & ~31; from <= max; from += 32) {
    const unwanted = store.bitsAt(x, from) & ~store.bitsAt(y, from);
    if (unwanted !== 0 && !store.removeBits(x, from, unwanted)) return false;
  }
  return true;
}
