import type { IntVar } from "../store.ts";
import type { Rule } from "./schedule.ts";
import type { Tasks } from "./tasks.ts";
import type { Timeline } from "./timeline.ts";

/**
 * What the limits are. An `exact` one equals its level. A `capacity` is the same for all tasks, none
 * of which has a negative use, and time-tabling has dealt with the fixed tasks that take time.
 */
type Role = "bound" | "exact" | "capacity";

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
    readonly role: Role,
  ) {}

  prune(timeline: Timeline): boolean {
    const { tasks, task, duration } = timeline;
    for (let rank = 0; rank < timeline.size; rank++) {
      if (this.role === "capacity" && duration[rank] > 0 && tasks.isFixed(task[rank])) continue;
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
    if (this.role !== "exact") return true;
    const most = this.#highestLevel(timeline, rank, reach, slack);
    return sign > 0 ? tasks.atMost(limit, most) : tasks.atLeast(limit, -most);
  }

  /** The most that the level can be, given the tasks that `slack` rules in or out. */
  #highestLevel(timeline: Timeline, rank: number, reach: number, slack: number): number {
    const { tasks, task } = timeline;
    let level = 0;
    for (let other = 0; other < reach; other++) {
      const use = tasks.uses[task[other]];
      const least = this.#least(tasks, use);
      const most = least + tasks.store.max(use) - tasks.store.min(use);
      if (surelyRuns(timeline, other, rank)) level += most;
      else if (least > slack || !mayRun(timeline, other, rank)) continue;
      else level += -least > slack ? most : Math.max(0, most);
    }
    return level;
  }

  /** Keeps `other` from adding more than `slack` to the level at the start of `rank`. */
  #pruneOther(timeline: Timeline, other: number, rank: number, slack: number): boolean {
    const { tasks } = timeline;
    const use = tasks.uses[timeline.task[other]];
    const least = this.#least(tasks, use);
    if (!surelyRuns(timeline, other, rank)) {
      if (!mayRun(timeline, other, rank)) return true;
      if (least > slack) {
        return forbidRunning(timeline, other, rank, this.#clash(timeline, other, rank));
      }
      if (-least <= slack) return true;
      if (!forceRunning(timeline, other, rank)) return false;
    }
    return this.sign > 0 ? tasks.atMost(use, least + slack) : tasks.atLeast(use, -least - slack);
  }

  /** Whether the two can never run together. */
  #clash({ tasks, use }: Timeline, other: number, rank: number): boolean {
    return this.role === "capacity" && use[other] + use[rank] > tasks.store.max(this.limits[0]);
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

/** If they `clash`, `other` cannot start while `rank` runs either. */
function forbidRunning(timeline: Timeline, other: number, rank: number, clash: boolean): boolean {
  const { tasks, task, earliestStart, latestStart, duration } = timeline;
  const earliestEnd = earliestStart[other] + duration[other];
  if (latestStart[other] < earliestStart[rank] + Math.max(1, clash ? duration[rank] : 0)) {
    return timeline.delay(rank, earliestEnd) && timeline.hasten(other, latestStart[rank]);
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
