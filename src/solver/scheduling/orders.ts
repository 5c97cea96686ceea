import type { IntVar } from "../store.ts";
import type { Timeline } from "./timeline.ts";

/**
 * The 0/1 variables that order the tasks of a disjunctive resource. There is one for each pair
 * `i > j`, in the order (1,0), (2,0), (2,1), (3,0), ...; it is 1 if `i` comes first. The methods
 * take ranks, and "before" is in the timeline's own direction.
 */
export class Orders {
  readonly #variables: Int32Array;

  constructor(variables: readonly IntVar[]) {
    this.#variables = Int32Array.from(variables);
  }

  isBefore(timeline: Timeline, first: number, second: number): boolean {
    const { store } = timeline.tasks;
    const x = this.#variable(timeline, first, second);
    return meansOne(timeline, first, second) ? store.min(x) === 1 : store.max(x) === 0;
  }

  /** False on failure. */
  putBefore(timeline: Timeline, first: number, second: number): boolean {
    const { tasks } = timeline;
    const x = this.#variable(timeline, first, second);
    return meansOne(timeline, first, second) ? tasks.atLeast(x, 1) : tasks.atMost(x, 0);
  }

  #variable({ task }: Timeline, first: number, second: number): IntVar {
    const high = Math.max(task[first], task[second]);
    return this.#variables[(high * (high - 1) >>> 1) + Math.min(task[first], task[second])];
  }
}

function meansOne({ task, mirrored }: Timeline, first: number, second: number): boolean {
  return task[first] > task[second] !== mirrored;
}
