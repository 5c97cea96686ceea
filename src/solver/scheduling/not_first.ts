import type { IntVar } from "../store.ts";
import type { Rule } from "./schedule.ts";
import { LARGEST_ENERGY, type Timeline } from "./timeline.ts";

/**
 * The not-first rule on a cumulative resource (Nuijten, 1994), in O(n³); mirrored, it is not-last.
 * A task that starts before any of a set has ended denies the set its own share of the resource from
 * the set's start to its own end. If the set does not fit then, the task waits for one of them.
 */
export class NotFirst implements Rule {
  readonly bothWays = true;

  constructor(readonly capacity: IntVar) {}

  prune(timeline: Timeline): boolean {
    const { size, tasks, fixed, earliestStart, latestEnd } = timeline;
    const capacity = tasks.store.max(this.capacity);
    for (let rank = 0; rank < size; rank++) {
      if (fixed[rank]) continue;
      tasks.store.spend(size * size >>> 4);
      for (let last = 0; last < size; last++) {
        const deadline = latestEnd[last];
        if (last === rank || deadline <= earliestStart[rank]) continue;
        if (capacity * (deadline - earliestStart[0]) > LARGEST_ENERGY) continue;
        if (!pruneFor(timeline, rank, deadline, capacity)) return false;
      }
    }
    return true;
  }
}

function pruneFor(timeline: Timeline, rank: number, deadline: number, capacity: number): boolean {
  const { earliestStart, latestEnd, duration, energy, use } = timeline;
  const start = earliestStart[rank];
  const end = Math.min(start + duration[rank], deadline);
  let work = 0;
  let firstEnd = Infinity;
  for (let other = timeline.size - 1; other >= 0; other--) {
    const from = earliestStart[other];
    const otherEnd = from + duration[other];
    if (other === rank || latestEnd[other] > deadline || otherEnd <= start) continue;
    work += energy[other];
    if (otherEnd < firstEnd) firstEnd = otherEnd;
    if (work + use[rank] * (end - from) > capacity * (deadline - from)) {
      return timeline.delay(rank, firstEnd);
    }
  }
  return true;
}
