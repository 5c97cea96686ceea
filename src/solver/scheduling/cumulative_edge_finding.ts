import type { IntVar } from "../store.ts";
import type { Rule } from "./schedule.ts";
import { LARGEST_ENERGY, type Timeline } from "./timeline.ts";

/**
 * Edge finding on a cumulative resource, in the two phases of Mercier and Van Hentenryck (2008). If
 * a task cannot end by some deadline beside the tasks that must, it outlasts them all; it then
 * cannot start until they have done the work that does not fit beside it.
 *
 * It takes O(kn²) for k different uses. The `extended` rule, O(n³), also counts the part of a task
 * that reaches into a window which opens after the task's earliest start.
 */
export class CumulativeEdgeFinding implements Rule {
  readonly bothWays = true;
  /** By rank: the energy to spare from that task's earliest start to the deadline in hand. */
  readonly #spare: Float64Array;
  /** By rank: the latest deadline that the task is known to outlast. */
  readonly #outlasts: Float64Array;

  constructor(count: number, readonly capacity: IntVar, readonly extended: boolean) {
    this.#spare = new Float64Array(count);
    this.#outlasts = new Float64Array(count);
  }

  prune(timeline: Timeline): boolean {
    const { size, earliestStart, latestEnd } = timeline;
    const capacity = timeline.tasks.store.max(this.capacity);
    this.#outlasts.fill(-Infinity, 0, size);
    for (let rank = 0; rank < size; rank++) {
      const deadline = latestEnd[rank];
      if (capacity * (deadline - earliestStart[0]) > LARGEST_ENERGY) continue;
      if (!this.#detect(timeline, deadline, capacity)) return false;
    }
    for (let rank = 0; rank < size; rank++) {
      if (this.#outlasts[rank] === -Infinity) continue;
      if (!this.#adjust(timeline, timeline.use[rank], capacity)) return false;
    }
    return true;
  }

  /** Notes the tasks that outlast `deadline`. False if those that must meet it cannot. */
  #detect(timeline: Timeline, deadline: number, capacity: number): boolean {
    const { earliestStart, latestEnd, energy, use } = timeline;
    const spare = this.#spare;
    const outlasts = this.#outlasts;
    let reach = timeline.size;
    while (reach > 0 && earliestStart[reach - 1] >= deadline) reach--;
    let tightest = Infinity;
    for (let rank = reach - 1, work = 0; rank >= 0; rank--) {
      if (latestEnd[rank] <= deadline) work += energy[rank];
      spare[rank] = capacity * (deadline - earliestStart[rank]) - work;
      if (work > 0 && spare[rank] < tightest) tightest = spare[rank];
    }
    if (tightest < 0) return false;
    for (let rank = 0, least = Infinity; rank < reach; rank++) {
      if (spare[rank] < least) least = spare[rank];
      if (latestEnd[rank] <= deadline || energy[rank] <= tightest || use[rank] === 0) continue;
      if (outlasts[rank] >= deadline) continue;
      if (energy[rank] > least || this.extended && this.#overflows(timeline, rank, reach)) {
        outlasts[rank] = deadline;
      }
    }
    return true;
  }

  /** Whether the task, even at its earliest, puts too much into a window that opens later. */
  #overflows(timeline: Timeline, rank: number, reach: number): boolean {
    const { earliestStart, duration, use } = timeline;
    const end = earliestStart[rank] + duration[rank];
    for (let later = rank + 1; later < reach && earliestStart[later] < end; later++) {
      if (use[rank] * (end - earliestStart[later]) > this.#spare[later]) return true;
    }
    return false;
  }

  /** Delays all the noted tasks of one use, and forgets them. */
  #adjust(timeline: Timeline, ownUse: number, capacity: number): boolean {
    const { size, earliestStart, latestEnd, energy, use, tasks } = timeline;
    const outlasts = this.#outlasts;
    let from = Infinity;
    let to = -Infinity;
    for (let rank = 0; rank < size; rank++) {
      if (use[rank] !== ownUse || outlasts[rank] === -Infinity) continue;
      from = Math.min(from, earliestStart[rank]);
      to = Math.max(to, outlasts[rank]);
    }
    for (let last = 0; last < size; last++) {
      const deadline = latestEnd[last];
      if (deadline <= from || deadline > to) continue;
      tasks.store.spend(size >> 3);
      let start = -Infinity;
      for (let rank = size - 1, work = 0; rank >= 0; rank--) {
        if (latestEnd[rank] > deadline) continue;
        work += energy[rank];
        const excess = work - (capacity - ownUse) * (deadline - earliestStart[rank]);
        if (excess > 0) start = Math.max(start, earliestStart[rank] + Math.ceil(excess / ownUse));
      }
      for (let rank = 0; rank < size && earliestStart[rank] < start; rank++) {
        const affected = use[rank] === ownUse && outlasts[rank] >= deadline;
        if (affected && !timeline.delay(rank, start)) return false;
      }
    }
    for (let rank = 0; rank < size; rank++) if (use[rank] === ownUse) outlasts[rank] = -Infinity;
    return true;
  }
}
