import type { IntVar, Store } from "../store.ts";
import { successorsOf } from "./less_equal.ts";

/** How many edges one look may follow, so that it costs little beside a budget of propagation. */
const EFFORT = 1000;

/**
 * Looks for a cycle of inequalities such as `x < y, y < x`, on which propagation would take as many
 * steps to fail as the domains have values. It follows only the edges that are holding a minimum
 * up, starting from `start`, and may miss a cycle that exists.
 */
export function findsImpossibleCycle(store: Store, start: IntVar): boolean {
  const visited = new Set([start]);
  /** For each variable on the path, the sum of the gaps from `start`. */
  const distances = new Map([[start, 0]]);
  const path = [{ x: start, edges: successorsOf(store, start) }];
  for (let effort = 0; effort < EFFORT && path.length > 0; effort++) {
    const { x, edges } = path[path.length - 1];
    const edge = edges.next();
    if (edge.done) {
      distances.delete(x);
      path.pop();
      continue;
    }
    const [y, gap, address] = edge.value;
    const distance = distances.get(x)! + gap;
    if (distance > (distances.get(y) ?? Infinity)) {
      // A monitor is to blame a member of the cycle, and not whichever constraint ran last.
      store.enter(address);
      return true;
    }
    if (visited.has(y) || store.min(x) + gap < store.min(y)) continue;
    visited.add(y);
    distances.set(y, distance);
    path.push({ x: y, edges: successorsOf(store, y) });
  }
  return false;
}
