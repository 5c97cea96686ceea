import type { Orders } from "./orders.ts";
import type { Rule } from "./schedule.ts";
import type { Timeline } from "./timeline.ts";

/**
 * Edge finding on a disjunctive resource (Carlier and Pinson, 1990; Nuijten, 1994), in O(n²). If a
 * task cannot end by some deadline together with the tasks that must, it comes after them all.
 */
export class DisjunctiveEdgeFinding implements Rule {
  readonly bothWays = true;

  constructor(readonly orders: Orders | undefined) {}

  prune(timeline: Timeline): boolean {
    const { size, earliestStart, latestEnd, duration } = timeline;
    let allDone = -Infinity;
    for (let rank = 0; rank < size; rank++) {
      allDone = Math.max(allDone, earliestStart[rank]) + duration[rank];
    }
    for (let rank = 0; rank < size; rank++) {
      // A deadline that all the tasks together can meet says nothing.
      if (latestEnd[rank] < allDone && !this.#pruneFor(timeline, latestEnd[rank])) return false;
    }
    return true;
  }

  #pruneFor(timeline: Timeline, deadline: number): boolean {
    const { size, earliestStart, latestEnd, duration } = timeline;
    /** The durations, and the earliest end, of the tasks that must meet the deadline. */
    let work = 0;
    let done = -Infinity;
    let longestOther = -Infinity;
    let reach = 0;
    for (; reach < size && earliestStart[reach] <= deadline; reach++) {
      if (latestEnd[reach] <= deadline) {
        work += duration[reach];
        done = (earliestStart[reach] > done ? earliestStart[reach] : done) + duration[reach];
      } else if (duration[reach] > longestOther) {
        longestOther = duration[reach];
      }
    }
    if (done > deadline) return false;
    if (done + longestOther <= deadline) return true;
    for (let rank = 0, end = -Infinity; rank < reach; rank++) {
      const endFromHere = Math.max(end, earliestStart[rank] + work);
      if (latestEnd[rank] <= deadline) {
        end = endFromHere;
        work -= duration[rank];
      } else if (endFromHere + duration[rank] > deadline) {
        if (!timeline.delay(rank, done) || !this.#putLast(timeline, rank, deadline)) return false;
      }
    }
    return true;
  }

  #putLast(timeline: Timeline, rank: number, deadline: number): boolean {
    const { orders } = this;
    if (orders === undefined) return true;
    for (let other = 0; other < timeline.size; other++) {
      if (timeline.latestEnd[other] > deadline) continue;
      if (!orders.putBefore(timeline, other, rank)) return false;
    }
    return true;
  }
}
