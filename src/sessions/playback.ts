/** Running recorded goals again, for resuming and for replay. */

import { CommandLine } from "../builtins/system/command_line.ts";
import { Statistics } from "../builtins/system/statistics.ts";
import type { FileSystem, Host } from "../engine/host.ts";
import type { Machine } from "../engine/machine.ts";
import { atom } from "../terms/term.ts";
import type { Reply } from "../toplevel/reply.ts";
import type { GoalRunner, Toplevel } from "../toplevel/toplevel.ts";
import type { Rerunnable, StoredSession } from "./archive.ts";
import { Printout } from "./printout.ts";
import { RecordedWorld } from "./recorded_world.ts";
import type { Goal, GoalOutcome, Launch } from "./records.ts";
import type { SwitchedHost } from "./switched_host.ts";

/** A goal may take this many times as long as it did, and `GRACE` milliseconds more. */
const SLOWDOWN = 10;
const GRACE = 5000;
/** The most milliseconds for a goal that was stopped, since it may be one that never ends. */
const STOPPED_GOAL_BUDGET = 10_000;

const FINISHED: readonly GoalOutcome[] = ["success", "failure", "error", "halt"];

/** Whether something outside the goal ended it, at a point that no second run would find. */
export function wasStopped({ outcome }: Goal): boolean {
  return !FINISHED.includes(outcome);
}

/** A fresh engine. */
export interface Stage {
  readonly m: Machine;
  /** The host of `m`. */
  readonly host: SwitchedHost;
  readonly toplevel: Toplevel;
  /** Leads to `toplevel`. */
  readonly runner: GoalRunner;
}

export interface PlaybackOptions {
  /** In place of the recorded files. */
  readonly files?: FileSystem;
  /** Seconds that one goal may take, in place of a limit based on its recorded time. */
  readonly timeout?: number;
  /** Whether only lasting state matters, so that directives which changed none are skipped. */
  readonly skipsIdleDirectives?: boolean;
}

export interface Rerun {
  readonly reply: Reply;
  readonly printout: Printout;
}

/** Puts recorded goals to an engine. Until `finish`, the engine sees only the recorded world. */
export class Playback {
  readonly #stage: Stage;
  readonly #options: PlaybackOptions;
  readonly #present: Host;
  readonly #world: RecordedWorld;
  readonly #seed: number;
  readonly #launches: readonly Launch[];
  #launch = 0;

  constructor(session: StoredSession, stage: Stage, options: PlaybackOptions = {}) {
    this.#stage = stage;
    this.#options = options;
    this.#present = stage.host.target;
    this.#world = new RecordedWorld(session);
    this.#seed = session.seed;
    this.#launches = session.launches();
  }

  launchOf(goal: Goal): Launch {
    return this.#launches[goal.launch - 1];
  }

  /** Runs a goal to its end. `describe` asks for its answer. */
  run(goal: Rerunnable, describe: boolean): Promise<Rerun> {
    return this.#run(goal, describe, 0);
  }

  /** Runs a goal as far as its last change to lasting state. Returns whether it got there. */
  async runToLastChange(goal: Rerunnable): Promise<boolean> {
    const { m, toplevel } = this.#stage;
    if (goal.changes > 0) await this.#run(goal, false, goal.changes);
    const isComplete = m.lasting.changes >= goal.changes;
    toplevel.close();
    return isComplete;
  }

  /** Ends the last goal and the last launch, and gives the engine its own world back. */
  finish(): void {
    this.#enter(this.#launches.length);
    this.#endLaunch();
    this.#stage.m.lasting.restart();
    this.#stage.host.target = this.#present;
  }

  async #run(goal: Rerunnable, describe: boolean, changes: number): Promise<Rerun> {
    const { m, host, runner } = this.#stage;
    this.#enter(goal.launch);
    const printout = new Printout();
    const recorded = this.#world.meet(goal, printout);
    const stop = new AbortController();
    const deadline = performance.now() + this.#budget(goal);
    const watchClock = <T>(next: T): T => {
      if (performance.now() > deadline) stop.abort();
      return next;
    };
    host.target = {
      ...recorded,
      files: this.#options.files ?? this.#world.files,
      directory: () => this.launchOf(goal).directory,
      randomSeed: () => this.#seed,
      memoryUsed: (limit) => this.#present.memoryUsed(limit),
      readLine: (prompt) => watchClock(recorded.readLine(prompt)),
      pause: () => watchClock(this.#present.pause()),
    };
    m.random.state = goal.randomState ?? undefined;
    const skipped = this.#options.skipsIdleDirectives ? goal.idleDirectives : [];
    m.lasting.restart({ limit: changes, atLimit: () => stop.abort(), skipped });
    const reply = await runner.run(goal.text, { signal: stop.signal, quiet: !describe });
    if (reply.kind !== "interrupted" || performance.now() <= deadline) return { reply, printout };
    const message = "timed out: the goal takes far longer than it did";
    return { reply: { kind: "timed out", message }, printout };
  }

  #budget(goal: Goal): number {
    const { timeout } = this.#options;
    if (timeout !== undefined) return 1000 * timeout;
    const usual = SLOWDOWN * goal.milliseconds + GRACE;
    return wasStopped(goal) ? Math.min(usual, STOPPED_GOAL_BUDGET) : usual;
  }

  /** Does what the start of each launch up to this one did. */
  #enter(launch: number): void {
    for (; this.#launch < launch; this.#launch++) {
      this.#endLaunch();
      this.#stage.m.service(CommandLine).args = this.#launches[this.#launch].arguments;
      for (const [name, value] of Object.entries(this.#launches[this.#launch].flags)) {
        this.#stage.m.flags.set(name, typeof value === "string" ? atom(value) : value);
      }
    }
  }

  /** Drops what belongs to a process rather than to its session. */
  #endLaunch(): void {
    const { m, toplevel } = this.#stage;
    toplevel.close();
    m.flags.delete("cwd");
    m.service(Statistics).restart();
  }
}
