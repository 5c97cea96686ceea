/** The distance of a variable from 0, which both squares and absolute values are about. */

import type { IntVar, Store } from "../store.ts";

export function leastMagnitude(store: Store, x: IntVar): number {
  if (store.min(x) >= 0) return store.min(x);
  if (store.max(x) <= 0) return 0 - store.max(x);
  return Math.min(store.next(x, -1), 0 - store.previous(x, 1));
}

export function greatestMagnitude(store: Store, x: IntVar): number {
  return Math.max(0 - store.min(x), store.max(x));
}

/** Keeps the values of `x` whose magnitude is from `low` to `high`. */
export function setMagnitude(store: Store, x: IntVar, low: number, high: number): boolean {
  if (!store.setBounds(x, 0 - high, high)) return false;
  if (leastMagnitude(store, x) >= low) return true;
  if (store.min(x) > -low) return store.setMin(x, low);
  if (store.max(x) < low) return store.setMax(x, -low);
  return store.removeInterval(x, 1 - low, low - 1);
}
