/**
 * Unifying variables. Both stay in the store with their own constraints, and edges keep
 * their domains the same. So nothing else has to follow a pointer to find a variable's domain.
 */

import { forEachEdge } from "./edges/kinds.ts";
import { keepCommon, mirror } from "./edges/mirror.ts";
import { Variable } from "./layout.ts";
import { concluded, type IntVar, type Outcome, Wake } from "./propagator.ts";
import type { Store } from "./store.ts";

const { ROOT, NEXT_ALIAS, ALIAS_COUNT } = Variable;

/** Makes `x` and `y` one variable. Their domains are intersected at once. */
export function unify(store: Store, x: IntVar, y: IntVar): boolean {
  if (store.same(x, y)) return true;
  if (!keepCommon(store, x, y) || !keepCommon(store, y, x)) return false;
  if (store.isFixed(x)) return true;
  const xIsLarger =
    store.get(store.root(x) + ALIAS_COUNT) >= store.get(store.root(y) + ALIAS_COUNT);
  const root = store.root(xIsLarger ? x : y);
  const first = store.root(xIsLarger ? y : x);
  store.set(root + ALIAS_COUNT, store.get(root + ALIAS_COUNT) + store.get(first + ALIAS_COUNT));
  let last = first;
  for (; store.get(last + NEXT_ALIAS) !== first; last = store.get(last + NEXT_ALIAS)) {
    store.set(last + ROOT, root);
  }
  store.set(last + ROOT, root);
  const rest = store.get(root + NEXT_ALIAS);
  store.set(last + NEXT_ALIAS, rest);
  store.set(root + NEXT_ALIAS, first);

  // A constraint between the two sides is on a variable of each, so it is enough to look at one.
  for (let alias = first; alias !== rest; alias = store.get(alias + NEXT_ALIAS)) {
    if (forbidsAlias(store, alias)) return false;
    store.announce(alias, Wake.Alias);
  }
  store.announce(xIsLarger ? x : y, Wake.Alias);
  mirror(store, x, y);
  return true;
}

function forbidsAlias(store: Store, x: IntVar): boolean {
  let forbidden = false;
  forEachEdge(store, x, (kind, edge) => forbidden ||= kind.forbidsAlias(store, x, edge));
  return forbidden;
}

/** For a constraint that comes down to `x = y`: unifies them and tells `store.takeUnified`. */
export function equate(store: Store, x: IntVar, y: IntVar): boolean {
  if (store.same(x, y)) return true;
  if (!unify(store, x, y)) return false;
  if (!store.isFixed(x)) store.logUnified(x, y);
  return true;
}

/** `equate` as the last act of a propagator. */
export function reduceToEqual(store: Store, x: IntVar, y: IntVar): Outcome {
  return concluded(equate(store, x, y));
}
