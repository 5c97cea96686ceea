import type { IntVar } from "../store.ts";
import type { Rule } from "./schedule.ts";
import type { Timeline } from "./timeline.ts";

/**
 * Time-tabling (Lahrichi, 1982). A task surely runs from its latest start to its earliest end. These
 * compulsory parts add up to a profile, and each task is pushed off the steps on which it does not
 * fit. Uses must not be negative. A task that takes no time must still fit at its start.
 */
export class TimeTable implements Rule {
  readonly bothWays = false;
  /** Step `s` of the profile lasts from `#times[s]` to `#times[s + 1]`. */
  readonly #times: Float64Array;
  readonly #heights: Float64Array;
  #steps = 0;
  #peak = 0;
  // The task being pruned: its compulsory part, and the use that the profile counts for it there.
  #ownFrom = 0;
  #ownTo = 0;
  #use = 0;

  constructor(count: number, readonly capacity: IntVar) {
    this.#times = new Float64Array(2 * count);
    this.#heights = new Float64Array(2 * count);
  }

  prune(timeline: Timeline): boolean {
    const { tasks, task, fixed, earliestStart, latestStart, duration, use } = timeline;
    const { store } = tasks;
    this.#build(timeline);
    if (!tasks.atLeast(this.capacity, this.#peak)) return false;
    const capacity = store.max(this.capacity);
    for (let rank = 0, first = 0; rank < timeline.size; rank++) {
      if (fixed[rank] || this.#peak + store.max(tasks.uses[task[rank]]) <= capacity) continue;
      while (first < this.#steps && this.#times[first + 1] <= earliestStart[rank]) first++;
      this.#ownFrom = latestStart[rank];
      this.#ownTo = earliestStart[rank] + duration[rank];
      this.#use = use[rank];
      const consistent = this.#pruneStart(timeline, rank, first, capacity) &&
        this.#pruneSize(timeline, rank, first, capacity);
      if (!consistent) return false;
    }
    return true;
  }

  #build(timeline: Timeline): void {
    const { earliestStart, latestStart, duration, use } = timeline;
    const times = this.#times;
    const heights = this.#heights;
    let events = 0;
    for (let rank = 0; rank < timeline.size; rank++) {
      const from = latestStart[rank];
      const to = earliestStart[rank] + duration[rank];
      if (from >= to || use[rank] === 0) continue;
      this.#insert(events++, from, use[rank]);
      this.#insert(events++, to, -use[rank]);
    }
    let count = 0;
    let peak = 0;
    for (let event = 0, height = 0; event < events; event++) {
      height += heights[event];
      if (event + 1 < events && times[event + 1] === times[event]) continue;
      times[count] = times[event];
      heights[count++] = height;
      if (height > peak) peak = height;
    }
    this.#steps = count - 1;
    this.#peak = peak;
  }

  /** Adds a change of height to the `count` that are in order of time. They come nearly sorted. */
  #insert(count: number, time: number, change: number): void {
    const times = this.#times;
    const heights = this.#heights;
    let place = count;
    for (; place > 0 && times[place - 1] > time; place--) {
      times[place] = times[place - 1];
      heights[place] = heights[place - 1];
    }
    times[place] = time;
    heights[place] = change;
  }

  /** The height of a step if the task being pruned runs during it. */
  #heightWithTask(step: number): number {
    const time = this.#times[step];
    const counted = time >= this.#ownFrom && time < this.#ownTo;
    return this.#heights[step] + (counted ? 0 : this.#use);
  }

  /** `first` is the first step that ends after the earliest start. */
  #pruneStart(timeline: Timeline, rank: number, first: number, capacity: number): boolean {
    const { tasks } = timeline;
    const times = this.#times;
    const length = Math.max(1, timeline.duration[rank]);
    let earliest = timeline.earliestStart[rank];
    let latest = this.#ownFrom;
    let step = first;
    for (; step < this.#steps && times[step] < earliest + length; step++) {
      if (this.#heightWithTask(step) > capacity) earliest = times[step + 1];
    }
    while (step < this.#steps && times[step] < latest + length) step++;
    for (step--; step >= first && times[step + 1] > latest; step--) {
      if (this.#heightWithTask(step) > capacity) latest = Math.min(latest, times[step] - length);
    }
    const start = tasks.starts[timeline.task[rank]];
    return tasks.atLeast(start, earliest) && tasks.atMost(start, latest);
  }

  /** The use is limited by the steps that the task surely meets, the duration by those after. */
  #pruneSize(timeline: Timeline, rank: number, first: number, capacity: number): boolean {
    const { tasks } = timeline;
    const task = timeline.task[rank];
    const use = tasks.uses[task];
    if (tasks.store.isFixed(use) && tasks.store.isFixed(tasks.durations[task])) return true;
    for (let step = first; step < this.#steps; step++) {
      const time = this.#times[step];
      if (time < this.#ownFrom) continue;
      const room = capacity - this.#heightWithTask(step);
      if (time < this.#ownTo) {
        if (!tasks.atMost(use, this.#use + room)) return false;
      } else if (room < 0) {
        return tasks.endBy(task, time);
      }
    }
    return true;
  }
}
