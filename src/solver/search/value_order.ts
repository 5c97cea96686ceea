/** The ways in which a search can go through the values of a variable. */

import type { IntVar, Store } from "../store.ts";
import type { Fork } from "./branching.ts";

/** A `Branching` that may remember a number, its anchor, while it narrows one variable. */
export interface ValueOrder {
  anchor?(store: Store, x: IntVar): number;
  advance(store: Store, fork: Fork, anchor: number): boolean;
  commit(store: Store, fork: Fork): boolean;
  /** Called when an entry has its value, even one that it had from the start. */
  finish?(): void;
}

type Picker = (store: Store, x: IntVar, anchor: number) => number;
type Narrowing = (store: Store, x: IntVar, value: number) => boolean;

const equal: Narrowing = (store, x, value) => store.fix(x, value);
const different: Narrowing = (store, x, value) => store.remove(x, value);
const atMost: Narrowing = (store, x, value) => store.setMax(x, value);
const above: Narrowing = (store, x, value) => store.setMin(x, value + 1);

const least: Picker = (store, x) => store.min(x);
const greatest: Picker = (store, x) => store.max(x);
const halfway: Picker = (store, x) => Math.floor((store.min(x) + store.max(x)) / 2);

/** The value nearest the anchor, and the greater of two that are as near. */
const nearest: Picker = (store, x, anchor) => {
  if (anchor <= store.min(x)) return store.min(x);
  if (anchor >= store.max(x)) return store.max(x);
  const lower = store.previous(x, anchor);
  const upper = store.next(x, anchor - 1);
  return upper - anchor <= anchor - lower ? upper : lower;
};

/** The end of the first interval. As in a printed domain, two values do not make an interval. */
const endOfFirstInterval: Picker = (store, x, anchor) => {
  const [low, high] = store.domain(x).ends;
  if (high === store.max(x)) return halfway(store, x, anchor);
  return high - low < 2 ? low : high;
};

/** Picks a value, and has two branches on it. */
function binary(pick: Picker, first: Narrowing, second: Narrowing): ValueOrder {
  return {
    advance(store, fork, anchor) {
      if (fork.tried === 0) fork.value = pick(store, fork.variable, anchor);
      return fork.tried < 2;
    },
    commit: (store, { variable, tried, value }) =>
      tried === 1 ? first(store, variable, value) : second(store, variable, value),
  };
}

export const leastFirst: ValueOrder = binary(least, equal, different);
export const greatestFirst: ValueOrder = binary(greatest, equal, different);
export const leastLast: ValueOrder = binary(least, different, equal);
export const greatestLast: ValueOrder = binary(greatest, different, equal);
export const lowerHalfFirst: ValueOrder = binary(halfway, atMost, above);
export const upperHalfFirst: ValueOrder = binary(halfway, above, atMost);
export const intervalByInterval: ValueOrder = binary(endOfFirstInterval, atMost, above);

/** By distance from a value that is worked out once, before the first branch. */
export function outwardsFrom(anchor: (store: Store, x: IntVar) => number): ValueOrder {
  return { ...binary(nearest, equal, different), anchor };
}

export const fromMiddle: ValueOrder = outwardsFrom((store, x) =>
  Math.trunc((store.min(x) + store.max(x)) / 2)
);

export const fromMedian: ValueOrder = outwardsFrom((store, x) =>
  valueAt(store, x, Math.floor(store.size(x) / 2))
);

/**
 * `draw` gives random natural numbers. One is also spent on each value that was not drawn, so that
 * a seed gives the order that it gives in ECLiPSe.
 */
export function atRandom(draw: () => number): ValueOrder {
  const { advance, commit } = binary(
    (store, x) => valueAt(store, x, draw() % store.size(x)),
    equal,
    different,
  );
  let isDrawn = false;
  return {
    advance,
    commit(store, fork) {
      isDrawn = fork.tried === 1;
      return commit(store, fork);
    },
    finish() {
      if (!isDrawn) draw();
      isDrawn = false;
    },
  };
}

/** The value that has `index` smaller ones in the domain. */
function valueAt(store: Store, x: IntVar, index: number): number {
  const { ends } = store.domain(x);
  let at = 0;
  for (; index > ends[at + 1] - ends[at]; at += 2) index -= ends[at + 1] - ends[at] + 1;
  return ends[at] + index;
}
