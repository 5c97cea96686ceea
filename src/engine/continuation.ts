/**
 * What remains to be done. Continuations are heap records that hold what they need, including the
 * continuation after them, so Prolog recursion never grows the JavaScript stack. One may be resumed
 * many times, once for each solution that reaches it.
 */
export interface Continuation {
  resume(): Step;
}

/** What running code hands back to the machine: where to go on, or `null` to backtrack. */
export type Step = Continuation | null;

/** Work that is slipped in between two goals. It goes on with `k`. */
export type Job = (k: Continuation) => Step;

/**
 * Makes a continuation. Always use this and never a class: with compiled code's three frame sizes
 * it makes four shapes, the most for which V8 keeps the machine's one call of `resume` fast.
 */
export function continuation(resume: () => Step): Continuation {
  return { resume };
}

/** The continuation that runs jobs one after the other, and then `k`. */
export function inSequence(jobs: readonly Job[], k: Continuation): Continuation {
  return jobs.reduceRight((next: Continuation, job) => continuation(() => job(next)), k);
}

/** The continuation that backtracks. */
export const FAILURE: Continuation = continuation(() => null);
