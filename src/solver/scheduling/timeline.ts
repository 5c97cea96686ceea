import type { Tasks } from "./tasks.ts";

/** Energies up to this add and subtract exactly. Rules leave alone a window that holds more. */
export const LARGEST_ENERGY = 2 ** 51;

/**
 * The bounds of the tasks that have not retired, in order of earliest start. The arrays are indexed
 * by that rank. A task counts with its least duration and use, which is sound, as a schedule stays
 * valid when its tasks shrink.
 *
 * In a mirrored timeline time runs backwards, so a rule that delays starts brings ends forward.
 */
export class Timeline {
  size = 0;
  /** The number of the task at each rank. */
  readonly task: Int32Array;
  /** 1 if nothing about the task is left to choose. */
  readonly fixed: Uint8Array;
  // Times and energies may pass 32 bits.
  readonly earliestStart: Float64Array;
  readonly latestStart: Float64Array;
  readonly latestEnd: Float64Array;
  readonly duration: Float64Array;
  readonly use: Float64Array;
  readonly energy: Float64Array;

  /** All the tasks, as last sorted. Bounds move little between loads, which suits insertion sort. */
  readonly #order: Int32Array;
  readonly #keys: Float64Array;

  constructor(readonly tasks: Tasks, readonly mirrored: boolean) {
    const { count } = tasks;
    this.task = new Int32Array(count);
    this.fixed = new Uint8Array(count);
    this.earliestStart = new Float64Array(count);
    this.latestStart = new Float64Array(count);
    this.latestEnd = new Float64Array(count);
    this.duration = new Float64Array(count);
    this.use = new Float64Array(count);
    this.energy = new Float64Array(count);
    this.#order = this.task.map((_, task) => task);
    this.#keys = new Float64Array(count);
  }

  /** Reads the present bounds. */
  load(): void {
    const { tasks, mirrored } = this;
    const { store } = tasks;
    this.#sort();
    let rank = 0;
    for (let place = 0; place < tasks.count; place++) {
      const task = this.#order[place];
      if (tasks.isRetired(task)) continue;
      const start = tasks.starts[task];
      const duration = store.min(tasks.durations[task]);
      const use = store.min(tasks.uses[task]);
      this.task[rank] = task;
      this.fixed[rank] = tasks.isFixed(task) ? 1 : 0;
      this.earliestStart[rank] = this.#keys[place];
      this.latestStart[rank] = mirrored ? 0 - store.min(start) - duration : store.max(start);
      this.latestEnd[rank] = mirrored ? 0 - store.min(start) : this.#latestEnd(task);
      this.duration[rank] = duration;
      this.use[rank] = use;
      this.energy[rank] = Math.max(duration * use, this.#area(task));
      rank++;
    }
    this.size = rank;
  }

  /** Has the task at `rank` start at `time` or later. False on failure. */
  delay(rank: number, time: number): boolean {
    const { tasks } = this;
    const task = this.task[rank];
    return this.mirrored ? tasks.endBy(task, 0 - time) : tasks.atLeast(tasks.starts[task], time);
  }

  /** Has the task at `rank` end by `time`. False on failure. */
  hasten(rank: number, time: number): boolean {
    const { tasks } = this;
    const task = this.task[rank];
    return this.mirrored ? tasks.atLeast(tasks.starts[task], 0 - time) : tasks.endBy(task, time);
  }

  #area(task: number): number {
    const { store, areas } = this.tasks;
    return areas === undefined ? 0 : store.min(areas[task]);
  }

  /** A task whose area exceeds its least duration times its least use may need its longest. */
  #latestEnd(task: number): number {
    const { store, starts, durations, uses, areas } = this.tasks;
    const shortest = store.min(durations[task]);
    const stretches = areas !== undefined && this.#area(task) > shortest * store.min(uses[task]);
    return store.max(starts[task]) + (stretches ? store.max(durations[task]) : shortest);
  }

  #sort(): void {
    const { store, starts, count } = this.tasks;
    const order = this.#order;
    const keys = this.#keys;
    for (let next = 0; next < count; next++) {
      const task = order[next];
      const key = this.mirrored ? 0 - this.#latestEnd(task) : store.min(starts[task]);
      let place = next;
      for (; place > 0 && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        order[place] = order[place - 1];
      }
      keys[place] = key;
      order[place] = task;
    }
  }
}
