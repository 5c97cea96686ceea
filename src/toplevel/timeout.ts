import { type GoalRunner, TIMED_OUT } from "./toplevel.ts";

/** The longest delay that a timer can hold, in milliseconds. */
const MAX_DELAY = 2 ** 31 - 1;

/** A runner that stops each goal after so many seconds, if a number is given. */
export function withTimeout(runner: GoalRunner, seconds: number | undefined): GoalRunner {
  if (seconds === undefined) return runner;
  return {
    async run(text, options = {}) {
      const clock = new AbortController();
      const timer = setTimeout(() => clock.abort(TIMED_OUT), Math.min(seconds * 1000, MAX_DELAY));
      const signal = AbortSignal.any([clock.signal, options.signal ?? clock.signal]);
      try {
        return await runner.run(text, { ...options, signal });
      } finally {
        clearTimeout(timer);
      }
    },
  };
}
