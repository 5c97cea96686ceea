import { countBits, highestBit, lowestBit } from "../bits.ts";
import { type Description, difference } from "../description.ts";
import { Edge, Variable } from "../layout.ts";
import { type IntVar, Wake } from "../propagator.ts";
import type { Store } from "../store.ts";
import type { EdgeKind } from "./edge.ts";

const { MIN, NOT_EQUALS } = Variable;
const { ORIGIN, OTHER } = Edge;
// An edge of x says that OTHER is not x + OFFSET + i, for each bit i of MASK. Nearby offsets between
// one pair of variables thus share an edge, and are removed from a one-word domain at one stroke.
const OFFSET = 3;
const MASK = 4;
const LENGTH = 5;

/** Posts `x + offset \= y`, for an offset that fits 32 bits. It prunes once either is fixed. */
export function postNotEqual(store: Store, x: IntVar, offset: number, y: IntVar): boolean {
  if (store.same(x, y)) return offset !== 0;
  if (store.isFixed(x)) return store.remove(y, store.min(x) + offset);
  if (store.isFixed(y)) return store.remove(x, store.min(y) - offset);
  addOffset(store, x, offset, y);
  addOffset(store, y, 0 - offset, x);
  return true;
}

function addOffset(store: Store, x: IntVar, offset: number, y: IntVar): void {
  const newest = store.get(x + NOT_EQUALS);
  const shared = newest !== 0 && store.get(newest + OTHER) === y &&
    store.get(newest + ORIGIN) === store.origin;
  if (shared) {
    const first = store.get(newest + OFFSET);
    const mask = store.get(newest + MASK);
    const low = Math.min(first, offset);
    if (Math.max(first + highestBit(mask), offset) - low < 32) {
      store.set(newest + OFFSET, low);
      store.set(newest + MASK, (mask << (first - low)) | (1 << (offset - low)));
      return;
    }
  }
  const edge = store.addEdge(x, NOT_EQUALS, Wake.Fixed, y, LENGTH);
  store.cells[edge + OFFSET] = offset;
  store.cells[edge + MASK] = 1;
}

export function runNotEquals(store: Store, x: IntVar): boolean {
  const cells = store.cells;
  const value = cells[x + MIN];
  for (let edge = cells[x + NOT_EQUALS]; edge !== 0; edge = cells[edge]) {
    store.enter(edge);
    const from = value + cells[edge + OFFSET];
    if (!store.removeBits(cells[edge + OTHER], from, cells[edge + MASK])) return false;
  }
  return true;
}

export const NOT_EQUAL_EDGES: EdgeKind = {
  list: NOT_EQUALS,
  describe(store, x, edge) {
    const y = store.get(edge + OTHER);
    const descriptions: Description[] = [];
    if (x > y || store.isFixed(x) || store.isFixed(y) || store.same(x, y)) return descriptions;
    for (let mask = store.get(edge + MASK); mask !== 0; mask &= mask - 1) {
      descriptions.push(difference(x, store.get(edge + OFFSET) + lowestBit(mask), "\\=", y));
    }
    return descriptions;
  },
  count(store, _x, edge) {
    return store.isFixed(store.get(edge + OTHER)) ? 0 : countBits(store.get(edge + MASK));
  },
  forbidsAlias(store, x, edge) {
    const zero = -store.get(edge + OFFSET);
    return store.same(x, store.get(edge + OTHER)) && zero >= 0 && zero < 32 &&
      ((store.get(edge + MASK) >> zero) & 1) === 1;
  },
};
