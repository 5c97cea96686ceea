import { Variable } from "../layout.ts";
import type { IntVar, Store } from "../store.ts";
import { GROUP_EDGES } from "./all_different.ts";
import { DISJUNCTION_EDGES } from "./disjunction.ts";
import type { EdgeKind } from "./edge.ts";
import { EQUIVALENCE_EDGES } from "./equivalence.ts";
import { PREDECESSOR_EDGES, SUCCESSOR_EDGES } from "./less_equal.ts";
import { NOT_EQUAL_EDGES } from "./not_equal.ts";
import { THRESHOLD_EDGES } from "./threshold.ts";

const KINDS: readonly EdgeKind[] = [
  NOT_EQUAL_EDGES,
  GROUP_EDGES,
  SUCCESSOR_EDGES,
  PREDECESSOR_EDGES,
  DISJUNCTION_EDGES,
  EQUIVALENCE_EDGES,
  THRESHOLD_EDGES,
];

/** The total of `EdgeKind.count`. Choosing a variable asks for it often, so it makes no closure. */
export function countEdges(store: Store, x: IntVar): number {
  const cells = store.cells;
  let count = 0;
  for (let i = 0; i < KINDS.length; i++) {
    const kind = KINDS[i];
    for (let edge = cells[x + kind.list]; edge !== 0; edge = cells[edge]) {
      count += kind.count(store, x, edge);
    }
  }
  return count;
}

export function forEachEdge(
  store: Store,
  x: IntVar,
  visit: (kind: EdgeKind, edge: number) => void,
): void {
  if (store.get(x + Variable.DEGREE) === 0) return;
  for (let i = 0; i < KINDS.length; i++) {
    const kind = KINDS[i];
    for (let edge = store.get(x + kind.list); edge !== 0; edge = store.get(edge)) visit(kind, edge);
  }
}
