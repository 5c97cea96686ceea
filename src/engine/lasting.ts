/**
 * Lasting state is what one goal leaves to the next: clauses, declarations, flags, global storage
 * and streams. Whatever changes it says so here, so that a session can be resumed by running only
 * the goals that changed something, and each only as far as its last change.
 */

import { type Builtin, type Builtins, control } from "./builtin.ts";
import { continuation } from "./continuation.ts";
import type { Machine } from "./machine.ts";

/** Counts the running goal's changes to lasting state. */
export class LastingState {
  changes = 0;
  /** While positive, changes do not count: a library loads itself again whenever it is needed. */
  muted = 0;

  readonly #m: Machine;
  /** The machine's clock at the latest change, or at the start of the goal. */
  #latest = 0;
  #limit = 0;
  #atLimit: (() => void) | undefined;

  constructor(m: Machine) {
    this.#m = m;
  }

  /** Counts from 0. With change number `limit` the machine pauses, and `atLimit` is called. */
  restart(limit = 0, atLimit?: () => void): void {
    this.changes = 0;
    this.#latest = this.#m.clock;
    this.#limit = limit;
    this.#atLimit = atLimit;
  }

  changed(): void {
    if (this.muted > 0) return;
    this.#latest = this.#m.clock;
    if (++this.changes !== this.#limit) return;
    this.#atLimit?.();
    this.#m.stop({ kind: "paused" });
  }

  /**
   * Notes a change to a bag, a stream or the like, made when the clock read `birth`. If nothing has
   * been stored since then, no later goal can reach it, and the change does not last.
   */
  touched(birth: number): void {
    if (birth < this.#latest) this.changed();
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
