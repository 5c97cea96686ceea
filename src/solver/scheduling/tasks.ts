import type { IntVar, Store } from "../store.ts";

/** The variables of some tasks, in lists of one length. */
export interface TaskVariables {
  readonly starts: readonly IntVar[];
  readonly durations: readonly IntVar[];
  /** How much of the resource each takes while it runs. Without these, each takes one unit. */
  readonly uses?: readonly IntVar[];
  /** Each duration times its use, of which more may be known than of the factors. */
  readonly areas?: readonly IntVar[];
}

/**
 * The tasks of one constraint, numbered from 0. Rules narrow them through this class, so that the
 * propagator learns whether anything moved. Each narrowing method returns false on failure.
 */
export class Tasks {
  readonly count: number;
  readonly starts: Int32Array;
  readonly durations: Int32Array;
  readonly uses: Int32Array;
  readonly areas: Int32Array | undefined;
  /** Set whenever a bound moves. */
  changed = false;

  /** For each task, a cell that is 1 once it has retired. */
  readonly #retired: Int32Array;

  constructor(readonly store: Store, { starts, durations, uses, areas }: TaskVariables) {
    this.count = starts.length;
    this.starts = Int32Array.from(starts);
    this.durations = Int32Array.from(durations);
    this.uses = uses ? Int32Array.from(uses) : new Int32Array(this.count).fill(store.constant(1));
    this.areas = areas && Int32Array.from(areas);
    this.#retired = this.starts.map(() => store.newCell(0));
  }

  isFixed(task: number): boolean {
    const { store } = this;
    return store.isFixed(this.starts[task]) && store.isFixed(this.durations[task]) &&
      store.isFixed(this.uses[task]);
  }

  isRetired(task: number): boolean {
    return this.store.get(this.#retired[task]) !== 0;
  }

  /**
   * Hides from the rules the fixed tasks that no open task can reach. The rules must have nothing
   * left to prune, and must not count on one task to make room for another.
   */
  retireOutOfReach(): void {
    const { store, starts, durations } = this;
    let from = Infinity;
    let to = -Infinity;
    for (let task = 0; task < this.count; task++) {
      if (this.isFixed(task)) continue;
      from = Math.min(from, store.min(starts[task]));
      to = Math.max(to, store.max(starts[task]) + Math.max(0, store.max(durations[task])));
    }
    for (let task = 0; task < this.count; task++) {
      const start = store.min(starts[task]);
      const outside = start > to || start + Math.max(1, store.min(durations[task])) <= from;
      if (outside && !this.isRetired(task)) store.set(this.#retired[task], 1);
    }
  }

  atLeast(x: IntVar, low: number): boolean {
    if (low <= this.store.min(x)) return true;
    this.changed = true;
    return this.store.setMin(x, low);
  }

  atMost(x: IntVar, high: number): boolean {
    if (high >= this.store.max(x)) return true;
    this.changed = true;
    return this.store.setMax(x, high);
  }

  endBy(task: number, time: number): boolean {
    const start = this.starts[task];
    const duration = this.durations[task];
    return this.atMost(start, time - this.store.min(duration)) &&
      this.atMost(duration, time - this.store.min(start));
  }
}
