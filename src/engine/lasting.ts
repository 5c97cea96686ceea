/**
 * Lasting state is what one goal leaves to the next: clauses, declarations, flags, global storage
 * and streams. Whatever changes it says so here, so that a session can be resumed by running only
 * the goals that changed something, and each only as far as its last change.
 */

import { type Builtin, type Builtins, control } from "./builtin.ts";
import { continuation } from "./continuation.ts";
import type { Machine } from "./machine.ts";

/** A directive that takes fewer milliseconds is not worth skipping. */
const LONG_DIRECTIVE = 20;

/** A directive that ran for long and changed nothing, such as the `:- main.` of a program. */
export interface IdleDirective {
  /** Its place among the directives that the goal ran. */
  readonly number: number;
  /** The number of the last directive that ran within it, or its own. */
  readonly last: number;
  /** The state in which it left the random numbers. */
  readonly randomState?: number;
}

/** How to run a goal again for the sake of its changes. */
export interface Shortcuts {
  /** With this change the machine pauses, and `atLimit` is called. */
  readonly limit?: number;
  readonly atLimit?: () => void;
  readonly skipped?: readonly IdleDirective[];
}

/** Counts the running goal's changes to lasting state. */
export class LastingState {
  changes = 0;
  idleDirectives: IdleDirective[] = [];
  /** While positive, changes do not count: a library loads itself again whenever it is needed. */
  muted = 0;

  readonly #m: Machine;
  /** The machine's clock at the latest change, or at the start of the goal. */
  #latest = 0;
  #directives = 0;
  #shortcuts: Shortcuts = {};

  constructor(m: Machine) {
    this.#m = m;
  }

  /** Starts counting for a new goal. */
  restart(shortcuts: Shortcuts = {}): void {
    this.changes = this.#directives = 0;
    this.idleDirectives = [];
    this.#latest = this.#m.clock;
    this.#shortcuts = shortcuts;
  }

  changed(): void {
    if (this.muted > 0) return;
    this.#latest = this.#m.clock;
    if (++this.changes !== this.#shortcuts.limit) return;
    this.#shortcuts.atLimit?.();
    this.#m.stop({ kind: "paused" });
  }

  /**
   * Notes a change to a bag, a stream or the like, made when the clock read `birth`. If nothing has
   * been stored since then, no later goal can reach it, and the change does not last.
   */
  touched(birth: number): void {
    if (birth < this.#latest) this.changed();
  }

  /** Runs the task of a directive, unless it is one to skip. */
  *directive<Pause>(task: Generator<Pause, void>): Generator<Pause, void> {
    if (this.muted > 0) return yield* task;
    const { random } = this.#m;
    const number = ++this.#directives;
    const skipped = this.#shortcuts.skipped?.find((it) => it.number === number);
    if (skipped !== undefined) {
      this.#directives = skipped.last;
      random.state = skipped.randomState;
      return;
    }
    const [changes, started] = [this.changes, performance.now()];
    try {
      yield* task;
    } finally {
      if (this.changes === changes && performance.now() - started >= LONG_DIRECTIVE) {
        this.idleDirectives.push({ number, last: this.#directives, randomState: random.state });
      }
    }
  }
}

/** Marks a built-in as one that changes lasting state. One that does so often calls `changed`. */
export function lasting(builtin: Builtin): Builtin {
  if (builtin.kind === "control") {
    return control((m, k, module, ...args) => {
      m.lasting.changed();
      const finished = continuation(() => {
        m.lasting.changed();
        return k;
      });
      return builtin.run(m, finished, module, ...args);
    });
  }
  const run = builtin.run as (m: Machine, ...args: unknown[]) => unknown;
  return {
    ...builtin,
    run(m: Machine, ...args: unknown[]) {
      m.lasting.changed();
      return run(m, ...args);
    },
  } as Builtin;
}

/** Marks a whole table as {@link lasting}. */
export function allLasting(table: Builtins): Builtins {
  return Object.fromEntries(Object.entries(table).map(([key, it]) => [key, lasting(it)]));
}
