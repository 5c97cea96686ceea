import type { Orders } from "./orders.ts";
import type { Rule } from "./schedule.ts";
import type { Timeline } from "./timeline.ts";

/**
 * Detectable precedences (Vilím, 2004) on a disjunctive resource, in O(n²). A task follows each one
 * that it cannot precede, or that it is ordered after, and so cannot start until all those are done.
 */
export class Precedences implements Rule {
  readonly bothWays = true;

  constructor(readonly orders: Orders | undefined) {}

  prune(timeline: Timeline): boolean {
    const { orders } = this;
    const { size, earliestStart, latestStart, duration } = timeline;
    for (let rank = 0; rank < size; rank++) {
      const end = earliestStart[rank] + duration[rank];
      let free = -Infinity;
      for (let other = 0; other < size; other++) {
        if (other === rank) continue;
        if (latestStart[other] < end) {
          if (orders !== undefined && !orders.putBefore(timeline, other, rank)) return false;
        } else if (orders === undefined || !orders.isBefore(timeline, other, rank)) {
          continue;
        }
        free = (earliestStart[other] > free ? earliestStart[other] : free) + duration[other];
      }
      if (free > -Infinity && !timeline.delay(rank, free)) return false;
    }
    return true;
  }
}
