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
    if (orders !== undefined && !timeline.mirrored && !orders.update(timeline)) return false;
    for (let rank = 0; rank < timeline.size; rank++) {
      const free = orders ? afterOrdered(timeline, rank, orders) : afterDetected(timeline, rank);
      // A mirrored task that may be longer than its least duration has more to lose than its start.
      if (free > -Infinity && !timeline.delay(rank, free)) return false;
    }
    return true;
  }
}

/** When the tasks that the one at `rank` cannot precede can be done. */
function afterDetected(timeline: Timeline, rank: number): number {
  const { size, earliestStart, latestStart, duration } = timeline;
  const end = earliestStart[rank] + duration[rank];
  let free = -Infinity;
  for (let other = 0; other < size && earliestStart[other] < end; other++) {
    if (latestStart[other] >= end || other === rank) continue;
    free = (earliestStart[other] > free ? earliestStart[other] : free) + duration[other];
  }
  return free;
}

/** When the tasks that are ordered before the one at `rank` can be done. */
function afterOrdered(timeline: Timeline, rank: number, { count, known }: Orders): number {
  const { size, task, earliestStart, duration, mirrored } = timeline;
  const stride = mirrored ? 1 : count;
  const base = mirrored ? task[rank] * count : task[rank];
  let free = -Infinity;
  for (let other = 0; other < size; other++) {
    if (known[base + stride * task[other]] === 0) continue;
    free = (earliestStart[other] > free ? earliestStart[other] : free) + duration[other];
  }
  return free;
}
