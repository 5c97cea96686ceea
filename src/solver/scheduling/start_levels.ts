import type { IntVar } from "../store.ts";
import { forbidRunning, forceRunning, mayRun, surelyRuns } from "./running.ts";
import type { Rule } from "./schedule.ts";
import type { Timeline } from "./timeline.ts";

enum Runs {
  No,
  Maybe,
  Yes,
}

/**
 * The level at the start of a task is its own use plus the uses of the others that are running then.
 * This rule compares each level with a variable, by deciding which tasks run. Uses may be negative.
 */
export class StartLevels implements Rule {
  readonly bothWays = false;
  // For the start in hand: which tasks run then, by rank, and the bounds of the level.
  readonly #runs: Uint8Array;
  #low = 0;
  #high = 0;

  /** There is one of `limits` for each task. */
  constructor(readonly limits: readonly IntVar[], readonly relation: "at most" | "exactly") {
    this.#runs = new Uint8Array(limits.length);
  }

  prune(timeline: Timeline): boolean {
    const { size, earliestStart, latestStart } = timeline;
    for (let rank = 0; rank < size; rank++) {
      for (let other = 0; other < size; other++) {
        const may = earliestStart[other] <= latestStart[rank] && mayRun(timeline, other, rank);
        const sure = surelyRuns(timeline, other, rank);
        this.#runs[other] = sure ? Runs.Yes : may ? Runs.Maybe : Runs.No;
      }
      if (!this.#pruneAt(timeline, rank)) return false;
    }
    return true;
  }

  #pruneAt(timeline: Timeline, rank: number): boolean {
    const { size, tasks, task } = timeline;
    const { store } = tasks;
    const runs = this.#runs;
    const limit = this.limits[task[rank]];
    const exact = this.relation === "exactly";
    for (let decided = true; decided;) {
      decided = false;
      this.#sum(timeline);
      if (!tasks.atLeast(limit, this.#low)) return false;
      if (exact && !tasks.atMost(limit, this.#high)) return false;
      // How far the level may rise above its least value, and fall below its greatest.
      const rise = store.max(limit) - this.#low;
      const fall = exact ? this.#high - store.min(limit) : Infinity;
      for (let other = 0; other < size; other++) {
        if (runs[other] === Runs.No) continue;
        const use = tasks.uses[task[other]];
        const least = store.min(use);
        const most = store.max(use);
        if (runs[other] === Runs.Yes) {
          if (!tasks.atMost(use, least + rise) || !tasks.atLeast(use, most - fall)) return false;
        } else if (least > rise || -most > fall) {
          if (!forbidRunning(timeline, other, rank, false)) return false;
          runs[other] = Runs.No;
          decided = true;
        } else if (-least > rise || most > fall) {
          if (!forceRunning(timeline, other, rank)) return false;
          runs[other] = Runs.Yes;
          decided = true;
        }
      }
    }
    return true;
  }

  #sum({ size, tasks, task }: Timeline): void {
    const { store, uses } = tasks;
    this.#low = this.#high = 0;
    for (let other = 0; other < size; other++) {
      if (this.#runs[other] === Runs.No) continue;
      const sure = this.#runs[other] === Runs.Yes;
      const use = uses[task[other]];
      this.#low += sure ? store.min(use) : Math.min(0, store.min(use));
      this.#high += sure ? store.max(use) : Math.max(0, store.max(use));
    }
  }
}
