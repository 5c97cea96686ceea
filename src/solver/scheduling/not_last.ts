import type { Rule } from "./schedule.ts";
import type { Timeline } from "./timeline.ts";

/**
 * The not-last rule on a disjunctive resource (Torres and Lopez, 2000), in O(n²); mirrored, it is
 * not-first. If a set of tasks cannot be done by the latest start of another, that one must end
 * before one of them starts.
 */
export class NotLast implements Rule {
  readonly bothWays = true;

  prune(timeline: Timeline): boolean {
    const { size, earliestStart, latestStart, latestEnd, duration } = timeline;
    for (let rank = 0; rank < size; rank++) {
      let done = -Infinity;
      let lastStart = -Infinity;
      for (let other = 0; other < size && done <= latestStart[rank]; other++) {
        if (other === rank || latestStart[other] >= latestEnd[rank]) continue;
        done = Math.max(done, earliestStart[other]) + duration[other];
        lastStart = Math.max(lastStart, latestStart[other]);
      }
      if (done > latestStart[rank] && !timeline.hasten(rank, lastStart)) return false;
    }
    return true;
  }
}
