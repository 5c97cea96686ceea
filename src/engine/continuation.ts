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
 * Makes a continuation, which only the machine's loop will resume. Always use this and never a
 * class: with the three sizes of {@link Frame} it makes four shapes, the most for which V8 keeps a
 * call of `resume` fast.
 */
export function continuation(resume: () => Step): Continuation {
  return { resume };
}

/**
 * The rest of a clause, with its variables in the fields `a`, `b`, ... Compiled code may resume one
 * without going back to the machine's loop.
 */
export interface Frame extends Continuation {
  /** What follows the clause. */
  readonly a: Continuation;
}

/** The continuation that runs jobs one after the other, and then `k`. */
export function inSequence(jobs: readonly Job[], k: Continuation): Continuation {
  return jobs.reduceRight((next: Continuation, job) => continuation(() => job(next)), k);
}

/** The continuation that backtracks. */
export const FAILURE: Continuation = continuation(() => null);
