import type { IntVar } from "../store.ts";
import type { Timeline } from "./timeline.ts";

/**
 * The 0/1 variables that order the tasks of a disjunctive resource. There is one for each pair
 * `i > j`, in the order (1,0), (2,0), (2,1), (3,0), ...; it is 1 if `i` comes first. The methods
 * take ranks, and "before" is in the timeline's own direction.
 */
export class Orders {
  /** At `i * count + j`, 1 if task `i` is known to come before task `j`, as of the last `update`. */
  readonly known: Uint8Array;
  readonly #variables: Int32Array;

  constructor(readonly count: number, variables: readonly IntVar[]) {
    this.known = new Uint8Array(count * count);
    this.#variables = Int32Array.from(variables);
  }

  /** Orders the pairs that fit only one way round, on the forward timeline. False on failure. */
  update(timeline: Timeline): boolean {
    const { count, known } = this;
    const { size, tasks, task, earliestStart, latestStart, duration } = timeline;
    const { store } = tasks;
    for (let a = 1; a < size; a++) {
      const i = task[a];
      const end = earliestStart[a] + duration[a];
      for (let b = 0; b < a; b++) {
        const j = task[b];
        const x = this.#variable(i, j);
        if (!store.isFixed(x)) {
          if (latestStart[b] < end) {
            if (!this.putBefore(timeline, b, a)) return false;
          } else if (latestStart[a] < earliestStart[b] + duration[b]) {
            if (!this.putBefore(timeline, a, b)) return false;
          }
        }
        const high = Math.max(i, j);
        const low = i + j - high;
        known[high * count + low] = store.min(x);
        known[low * count + high] = 1 - store.max(x);
      }
    }
    return true;
  }

  /** False on failure. */
  putBefore({ tasks, task, mirrored }: Timeline, first: number, second: number): boolean {
    const x = this.#variable(task[first], task[second]);
    return task[first] > task[second] !== mirrored ? tasks.atLeast(x, 1) : tasks.atMost(x, 0);
  }

  #variable(i: number, j: number): IntVar {
    const high = Math.max(i, j);
    return this.#variables[(high * (high - 3) >> 1) + i + j];
  }
}
