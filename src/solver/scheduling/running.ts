/** Whether the task at rank `other` is running at the moment when the one at `rank` starts. */

import type { Timeline } from "./timeline.ts";

export function surelyRuns(timeline: Timeline, other: number, rank: number): boolean {
  const { earliestStart, latestStart, duration } = timeline;
  return other === rank || latestStart[other] <= earliestStart[rank] &&
      latestStart[rank] < earliestStart[other] + duration[other];
}

/** Requires that `other` can start by the time `rank` does. */
export function mayRun(timeline: Timeline, other: number, rank: number): boolean {
  const { tasks, task, earliestStart, latestStart } = timeline;
  return earliestStart[rank] < latestStart[other] + tasks.store.max(tasks.durations[task[other]]);
}

/** If they `clash`, `other` cannot start while `rank` runs either. */
export function forbidRunning(
  timeline: Timeline,
  other: number,
  rank: number,
  clash: boolean,
): boolean {
  const { tasks, task, earliestStart, latestStart, duration } = timeline;
  const earliestEnd = earliestStart[other] + duration[other];
  if (latestStart[other] < earliestStart[rank] + Math.max(1, clash ? duration[rank] : 0)) {
    return timeline.delay(rank, earliestEnd) && timeline.hasten(other, latestStart[rank]);
  }
  return earliestEnd <= latestStart[rank] || timeline.delay(other, earliestStart[rank] + 1) &&
      tasks.atMost(tasks.starts[task[rank]], latestStart[other] - 1);
}

export function forceRunning(timeline: Timeline, other: number, rank: number): boolean {
  const { tasks, task, earliestStart, latestStart } = timeline;
  const duration = tasks.durations[task[other]];
  const longest = tasks.store.max(duration);
  return timeline.delay(rank, earliestStart[other]) &&
    timeline.delay(other, earliestStart[rank] + 1 - longest) &&
    tasks.atMost(tasks.starts[task[other]], latestStart[rank]) &&
    tasks.atMost(tasks.starts[task[rank]], latestStart[other] + longest - 1) &&
    tasks.atLeast(duration, earliestStart[rank] + 1 - latestStart[other]);
}
