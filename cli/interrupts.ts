import type { GoalRunner } from "../src/toplevel/toplevel.ts";

/** Turns Ctrl-C into the end of the running goal, and never of the process. */
export class Interrupts {
  #running: AbortController | undefined;

  constructor() {
    Deno.addSignalListener("SIGINT", () => this.interrupt());
  }

  interrupt(): void {
    this.#running?.abort();
  }

  /** A runner whose goals can be interrupted. */
  guard(runner: GoalRunner): GoalRunner {
    return {
      run: (text, options) => {
        const running = this.#running = new AbortController();
        const given = options?.signal;
        given?.addEventListener("abort", () => running.abort(given.reason));
        return runner.run(text, { ...options, signal: running.signal });
      },
    };
  }
}
