import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";

/**
 * Adds edge finding to tasks that other constraints keep from overlapping: a task that cannot come
 * before or among a set of others starts after them all, and likewise in reverse. It prunes bounds,
 * in time quadratic in the number of tasks, and is not described, being implied.
 */
export function postEdgeFinding(
  store: Store,
  starts: readonly IntVar[],
  durations: readonly number[],
): boolean {
  const tasks = starts.map((start, i) => ({ start, duration: durations[i] }))
    .filter(({ duration }) => duration > 0);
  return tasks.length < 3 || store.post(new EdgeFinding(tasks));
}

interface Task {
  readonly start: IntVar;
  readonly duration: number;
}

/** A task's window, in time that runs forwards or backwards. */
interface Window extends Task {
  readonly release: number;
  readonly deadline: number;
  /** The release time as far as it has been raised. */
  raised: number;
  /** When the tasks under the present deadline that are released no earlier can all be done. */
  completion: number;
}

class EdgeFinding implements Propagator {
  readonly cost = Cost.High;

  constructor(readonly tasks: readonly Task[]) {}

  subscribe(store: Store): void {
    for (const { start } of this.tasks) store.watch(start, Wake.Bounds);
  }

  propagate(store: Store): Outcome {
    store.spend(this.tasks.length ** 2 >> 3);
    let outcome = Outcome.Fixpoint;
    for (const forwards of [true, false]) {
      const windows = this.#windows(store, forwards);
      if (!windows.every(({ deadline }) => raiseReleases(windows, deadline))) return Outcome.Failed;
      for (const { start, duration, release, raised } of windows) {
        if (raised === release) continue;
        outcome = Outcome.Unfinished;
        const fits = forwards
          ? store.setMin(start, raised)
          : store.setMax(start, -raised - duration);
        if (!fits) return Outcome.Failed;
      }
    }
    return outcome;
  }

  describe(): undefined {
    return undefined;
  }

  /** In order of release. */
  #windows(store: Store, forwards: boolean): Window[] {
    return this.tasks.map(({ start, duration }) => {
      const release = forwards ? store.min(start) : 0 - store.max(start) - duration;
      const deadline = forwards ? store.max(start) + duration : 0 - store.min(start);
      return { start, duration, release, deadline, raised: release, completion: 0 };
    }).sort((a, b) => a.release - b.release);
  }
}

/** Pushes the other tasks behind those that must end by `limit`. False if those cannot. */
function raiseReleases(windows: readonly Window[], limit: number): boolean {
  let work = 0;
  let completion = -Infinity;
  for (let i = windows.length - 1; i >= 0; i--) {
    const window = windows[i];
    if (window.deadline <= limit) {
      work += window.duration;
      completion = Math.max(completion, window.release + work);
    }
    window.completion = completion;
  }
  if (completion > limit) return false;
  let earlierCompletion = -Infinity;
  for (const window of windows) {
    if (window.deadline <= limit) {
      earlierCompletion = Math.max(earlierCompletion, window.release + work);
      work -= window.duration;
    } else if (earlierCompletion + window.duration > limit) {
      window.raised = Math.max(window.raised, completion);
    } else if (window.release + work + window.duration > limit) {
      window.raised = Math.max(window.raised, window.completion);
    }
  }
  return true;
}
