import type { Description } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import type { Tasks } from "./tasks.ts";
import { Timeline } from "./timeline.ts";

/** One way to prune tasks. It need not reach a fixpoint, and allocates nothing when it runs. */
export interface Rule {
  /** Whether it is also to be run on the mirrored timeline. */
  readonly bothWays: boolean;
  /** Returns false on failure. */
  prune(timeline: Timeline): boolean;
}

export interface ScheduleOptions {
  /** Cheapest first. Between them they must refuse any fixed tasks that break the constraint. */
  readonly rules: readonly Rule[];
  /** The variables that the rules read, beside those of the tasks. */
  readonly others: readonly IntVar[];
  /** Whether the rules allow `Tasks.retireOutOfReach`. */
  readonly retires: boolean;
  describe(): Description | undefined;
}

/** How many pairs of tasks a rule looks at in one step of the store's budget. */
const PAIRS_PER_STEP = 8;

/**
 * The propagator of every scheduling constraint. It yields as soon as one of its rules prunes, so a
 * costly rule runs only when the cheaper ones, and the cheaper constraints, have nothing to say.
 */
export class Schedule implements Propagator {
  readonly cost = Cost.High;
  readonly #forward: Timeline;
  readonly #backward: Timeline;

  constructor(readonly tasks: Tasks, readonly options: ScheduleOptions) {
    this.#forward = new Timeline(tasks, false);
    this.#backward = new Timeline(tasks, true);
  }

  subscribe(store: Store): void {
    const { starts, durations, uses, areas = [] } = this.tasks;
    for (const variables of [starts, durations, uses, areas, this.options.others]) {
      for (const x of variables) store.watch(x, Wake.Bounds);
    }
  }

  propagate(store: Store): Outcome {
    const { tasks } = this;
    const { rules, retires } = this.options;
    const forward = this.#forward;
    const backward = this.#backward;
    let backwardLoaded = false;
    tasks.changed = false;
    forward.load();
    for (let i = 0; i < rules.length; i++) {
      const rule = rules[i];
      store.spend(Math.ceil(forward.size * forward.size / PAIRS_PER_STEP));
      if (!rule.prune(forward)) return Outcome.Failed;
      if (rule.bothWays) {
        if (!backwardLoaded) backward.load();
        backwardLoaded = true;
        if (!rule.prune(backward)) return Outcome.Failed;
      }
      if (tasks.changed) return Outcome.Unfinished;
    }
    if (this.#allFixed()) return Outcome.Entailed;
    if (retires) tasks.retireOutOfReach();
    return Outcome.Fixpoint;
  }

  describe(): Description | undefined {
    return this.options.describe();
  }

  #allFixed(): boolean {
    const { fixed, size } = this.#forward;
    for (let rank = 0; rank < size; rank++) if (!fixed[rank]) return false;
    return true;
  }
}
