import type { IntVar } from "../store.ts";
import type { Rule } from "./schedule.ts";
import type { Tasks } from "./tasks.ts";
import type { Timeline } from "./timeline.ts";

/**
 * The level at the start of a task is its own use plus the uses of the others that are running
 * then. This rule keeps each level at most (`sign` 1) or at least (`sign` -1) its limit, by deciding
 * which tasks run then. It sees pairs that have no compulsory parts, and allows negative uses.
 */
export class StartLevels implements Rule {
  readonly bothWays = false;

  constructor(
    readonly sign: 1 | -1,
    /** One for each task. */
    readonly limits: readonly IntVar[],
    /** Whether time-tabling comes first, and so has dealt with the fixed tasks that take time. */
    readonly afterTimeTable = false,
  ) {}

  prune(timeline: Timeline): boolean {
    const { tasks, task, duration } = timeline;
    for (let rank = 0; rank < timeline.size; rank++) {
      if (this.afterTimeTable && duration[rank] > 0 && tasks.isFixed(task[rank])) continue;
      if (!this.#pruneAt(timeline, rank)) return false;
    }
    return true;
  }

  #pruneAt(timeline: Timeline, rank: number): boolean {
    const { sign } = this;
    const { tasks, task, earliestStart, latestStart } = timeline;
    const { store, uses } = tasks;
    let level = 0;
    /** The most that any one task can add to the level. */
    let swing = 0;
    let reach = 0;
    for (; reach < timeline.size && earliestStart[reach] <= latestStart[rank]; reach++) {
      const use = uses[task[reach]];
      const least = this.#least(tasks, use);
      if (surelyRuns(timeline, reach, rank)) {
        level += least;
        swing = Math.max(swing, store.max(use) - store.min(use));
      } else if (mayRun(timeline, reach, rank)) {
        if (least < 0) level += least;
        swing = Math.max(swing, Math.abs(least));
      }
    }
    const limit = this.limits[task[rank]];
    if (!(sign > 0 ? tasks.atLeast(limit, level) : tasks.atMost(limit, -level))) return false;
    const slack = (sign > 0 ? store.max(limit) : -store.min(limit)) - level;
    for (let other = 0; other < reach && swing > slack; other++) {
      if (!this.#pruneOther(timeline, other, rank, slack)) return false;
    }
    return true;
  }

  /** Keeps `other` from adding more than `slack` to the level at the start of `rank`. */
  #pruneOther(timeline: Timeline, other: number, rank: number, slack: number): boolean {
    const { tasks } = timeline;
    const use = tasks.uses[timeline.task[other]];
    const least = this.#least(tasks, use);
    if (surelyRuns(timeline, other, rank)) {
      return this.sign > 0 ? tasks.atMost(use, least + slack) : tasks.atLeast(use, -least - slack);
    }
    if (Math.abs(least) <= slack || !mayRun(timeline, other, rank)) return true;
    return least > 0 ? forbidRunning(timeline, other, rank) : forceRunning(timeline, other, rank);
  }

  /** The least value of a use times the sign. */
  #least({ store }: Tasks, use: IntVar): number {
    return this.sign > 0 ? store.min(use) : 0 - store.max(use);
  }
}

// These four are about whether the task at `other` is running when the one at `rank` starts.

function surelyRuns(timeline: Timeline, other: number, rank: number): boolean {
  const { earliestStart, latestStart, duration } = timeline;
  return other === rank || latestStart[other] <= earliestStart[rank] &&
      latestStart[rank] < earliestStart[other] + duration[other];
}

/** Requires that `other` can start by the time `rank` does. */
function mayRun(timeline: Timeline, other: number, rank: number): boolean {
  const { tasks, task, earliestStart, latestStart } = timeline;
  return earliestStart[rank] < latestStart[other] + tasks.store.max(tasks.durations[task[other]]);
}

function forbidRunning(timeline: Timeline, other: number, rank: number): boolean {
  const { tasks, task, earliestStart, latestStart, duration } = timeline;
  const earliestEnd = earliestStart[other] + duration[other];
  if (latestStart[other] <= earliestStart[rank]) {
    return timeline.delay(rank, earliestEnd) && tasks.endBy(task[other], latestStart[rank]);
  }
  return earliestEnd <= latestStart[rank] || timeline.delay(other, earliestStart[rank] + 1) &&
      tasks.atMost(tasks.starts[task[rank]], latestStart[other] - 1);
}

function forceRunning(timeline: Timeline, other: number, rank: number): boolean {
  const { tasks, task, earliestStart, latestStart } = timeline;
  const duration = tasks.durations[task[other]];
  const longest = tasks.store.max(duration);
  return timeline.delay(rank, earliestStart[other]) &&
    timeline.delay(other, earliestStart[rank] + 1 - longest) &&
    tasks.atMost(tasks.starts[task[other]], latestStart[rank]) &&
    tasks.atMost(tasks.starts[task[rank]], latestStart[other] + longest - 1) &&
    tasks.atLeast(duration, earliestStart[rank] + 1 - latestStart[other]);
}
