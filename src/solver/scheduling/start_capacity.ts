import type { IntVar } from "../store.ts";
import { forbidRunning, mayRun, surelyRuns } from "./running.ts";
import type { Rule } from "./schedule.ts";
import type { Timeline } from "./timeline.ts";

/**
 * Keeps the start of each task clear of the others for which there is no room then, in O(n²). It
 * follows time-tabling, and adds what that cannot see: pairs of tasks without compulsory parts, and
 * tasks that take no time.
 */
export class StartCapacity implements Rule {
  readonly bothWays = false;

  constructor(readonly capacity: IntVar) {}

  prune(timeline: Timeline): boolean {
    const { size, fixed, duration } = timeline;
    for (let rank = 0; rank < size; rank++) {
      if (fixed[rank] && duration[rank] > 0) continue;
      if (!this.#pruneAt(timeline, rank)) return false;
    }
    return true;
  }

  #pruneAt(timeline: Timeline, rank: number): boolean {
    const { size, tasks, task, fixed, earliestStart, latestStart, use } = timeline;
    let level = 0;
    for (let other = 0; other < size && earliestStart[other] <= earliestStart[rank]; other++) {
      if (surelyRuns(timeline, other, rank)) level += use[other];
    }
    if (!tasks.atLeast(this.capacity, level)) return false;
    const capacity = tasks.store.max(this.capacity);
    const room = capacity - level;
    for (let other = 0; other < size && earliestStart[other] <= latestStart[rank]; other++) {
      if (fixed[other]) continue;
      if (surelyRuns(timeline, other, rank)) {
        if (!tasks.atMost(tasks.uses[task[other]], use[other] + room)) return false;
      } else if (use[other] > room && mayRun(timeline, other, rank)) {
        if (!forbidRunning(timeline, other, rank, use[other] + use[rank] > capacity)) return false;
      }
    }
    return true;
  }
}
