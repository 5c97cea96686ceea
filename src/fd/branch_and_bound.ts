/** Branch and bound, for `min_max`, `minimize` and the libraries that optimise. */

import { type Continuation, continuation, FAILURE, type Step } from "../engine/continuation.ts";
import type { Module } from "../engine/modules.ts";
import { Progress } from "../engine/progress.ts";
import { Snapshot } from "../engine/snapshot.ts";
import { Timers } from "../engine/timers.ts";
import type { Choice } from "../engine/trail.ts";
import type { Term } from "../terms/term.ts";
import type { Bridge } from "./bridge.ts";
import {
  type Effort,
  type OptimisationLimits,
  type OptimisationMethod,
  type OptimisationOutcome,
  type OptimisationRun,
  OptimisationRuns,
} from "./optimisation_runs.ts";

/** The goal's text in reports is cut short at this depth. */
const GOAL_DEPTH = 20;

/** What is minimised. */
export interface Objective {
  /** Constrains the cost to at most `limit`, which may be infinite, until backtracking. */
  limit(limit: number, k: Continuation): Step;
  /** Lowers the latest limit in a way that backtracking does not undo. */
  tighten(limit: number): void;
  /** At a solution, goes on with its cost. */
  measure(then: (cost: number) => Step): Step;
}

export interface Optimisation {
  readonly predicate: string;
  readonly method: OptimisationMethod;
  readonly limits: OptimisationLimits;
  readonly goal: Term;
  readonly module: Module;
  readonly objective: Objective;
  /** What to copy of each better solution. */
  readonly template: Term;
  /** The highest cost that counts as better than `cost`. */
  improve(cost: number): number;
  /** Tells the user of a better solution, whose bindings are in force. */
  announce(cost: number, k: Continuation): Step;
  /**
   * For the dichotomic method: the limit to try next, given that no cost is below `floor` and that
   * only those up to `ceiling` are wanted.
   */
  probe?(floor: number, ceiling: number): number;
}

export interface Best {
  readonly cost: number;
  readonly solution: Snapshot;
}

/** Gets the best solution found, if any, once all the work of the search has been undone. */
export type Conclusion = (best: Best | undefined, outcome: OptimisationOutcome) => Step;

export function branchAndBound(fd: Bridge, problem: Optimisation, conclude: Conclusion): Step {
  return new Run(fd, problem).start(conclude);
}

class Run {
  readonly #fd: Bridge;
  readonly #problem: Optimisation;
  readonly #report: OptimisationRun;
  readonly #startTime = performance.now();
  readonly #startBacktracks: number;
  /** Failing into this choice point ends the run. */
  #end!: Choice;
  #best: Best | undefined;
  /** No solution costs less than the floor, and none above the ceiling is wanted. */
  #floor = -Infinity;
  #ceiling: number;
  /** It stays so if an exception or Ctrl-C unwinds the run. */
  #outcome: OptimisationOutcome = "interrupted";

  constructor(fd: Bridge, problem: Optimisation) {
    const { predicate, method, limits, goal, module } = problem;
    const text = (): string =>
      fd.m.format(goal, module, { quoted: true, depth: GOAL_DEPTH, attributes: undefined });
    this.#fd = fd;
    this.#problem = problem;
    this.#report = { predicate, method, limits, goal: text };
    this.#startBacktracks = fd.store.backtracks;
    this.#ceiling = limits.high ?? Infinity;
  }

  start(conclude: Conclusion): Step {
    const { m } = this.#fd;
    const runs = m.service(OptimisationRuns);
    const seconds = this.#problem.limits.timeoutSeconds;
    const cancel = seconds === undefined
      ? undefined
      : m.service(Timers).after(1000 * seconds, () => this.#stop("timed out"));
    runs.started(this.#report);
    this.#end = m.pushChoice(continuation(() => conclude(this.#best, this.#outcome)));
    m.onBacktrack(() => {
      cancel?.();
      runs.ended(this.#report, this.#outcome, this.#effort());
    });
    return this.#round();
  }

  /** Runs the goal from its start, under the present limit. */
  #round(): Step {
    const { m } = this.#fd;
    const { goal, module, objective, probe } = this.#problem;
    const limit = this.#best === undefined || probe === undefined
      ? this.#ceiling
      : probe(this.#floor, this.#ceiling);
    const round = m.pushChoice(continuation(() => {
      if (limit >= this.#ceiling || this.#problem.method === "continue") return this.#exhausted();
      this.#floor = limit + 1;
      return this.#round();
    }));
    const solved = continuation(() => {
      const { choice } = m;
      return objective.measure((cost) => {
        m.cutTo(choice);
        return cost > Math.min(limit, this.#ceiling) ? null : this.#improved(cost, round);
      });
    });
    const woken = continuation(() => m.scheduler.wake(solved));
    return objective.limit(limit, continuation(() => m.call(goal, module, woken)));
  }

  #improved(cost: number, round: Choice): Step {
    const { m } = this.#fd;
    const problem = this.#problem;
    this.#best = { cost, solution: new Snapshot(m, problem.template) };
    this.#ceiling = problem.improve(cost);
    m.service(Progress).bestCost = cost;
    m.service(OptimisationRuns).improved(this.#report, cost, this.#effort());
    // The search goes on whether the announcement succeeds or fails.
    const announcing = m.pushChoice(continuation(() => {
      if (cost < (problem.limits.low ?? -Infinity)) return this.#stop("good enough");
      if (this.#ceiling < this.#floor) return this.#exhausted();
      if (problem.method === "continue") {
        problem.objective.tighten(this.#ceiling);
      } else {
        m.cutTo(round);
        round.alternative = continuation(() => this.#round());
      }
      return null;
    }));
    return problem.announce(
      cost,
      continuation(() => {
        m.cutTo(announcing);
        return FAILURE;
      }),
    );
  }

  #exhausted(): Step {
    if (this.#best === undefined) return this.#stop("infeasible");
    return this.#stop(this.#ceiling < this.#best.cost - 1 ? "good enough" : "optimal");
  }

  #stop(outcome: OptimisationOutcome): Step {
    this.#outcome = outcome;
    this.#fd.m.cutTo(this.#end);
    return null;
  }

  #effort(): Effort {
    return {
      milliseconds: performance.now() - this.#startTime,
      backtracks: this.#fd.store.backtracks - this.#startBacktracks,
    };
  }
}
