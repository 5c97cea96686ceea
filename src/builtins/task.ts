/**
 * Deterministic jobs that now and then run a goal or wait for a promise, written as generators.
 * A task is resumed once for each pause, never by backtracking. If an exception or an interrupt
 * abandons it, its `finally` blocks still run, so they must not pause.
 */

import { type Builtins, control } from "../engine/builtin.ts";
import { continuation, FAILURE, type Step } from "../engine/continuation.ts";
import { asPrologError } from "../engine/events.ts";
import type { Machine } from "../engine/machine.ts";
import type { Module } from "../engine/modules.ts";
import { Snapshot } from "../engine/snapshot.ts";
import type { PrologError } from "../terms/errors.ts";
import { parseIndicator } from "../terms/indicators.ts";
import { compound, type Term } from "../terms/term.ts";

/** Hands control to the machine, and later calls `resume` with a result. */
type Pause<T> = (resume: (result: T) => Step) => Step;

export type Task<T = void> = Generator<Pause<unknown>, T, unknown>;

/** Runs a task, then `then` with its result, or `otherwise` with what it has thrown. */
export function runTask<T>(
  m: Machine,
  task: Task<T>,
  then: (result: T) => Step,
  otherwise: (thrown: unknown) => Step,
): Step {
  const cleanUp = { id: Infinity, undo: () => void task.return(undefined as T) };
  const resume = (result?: unknown): Step => {
    let state: IteratorResult<Pause<unknown>, T>;
    try {
      state = task.next(result);
    } catch (thrown) {
      cleanUp.id = Infinity;
      return otherwise(thrown);
    }
    if (state.done) {
      // An entry younger than every choice point is dropped when the trail is compacted.
      cleanUp.id = Infinity;
      return then(state.value);
    }
    if (cleanUp.id !== 0) {
      cleanUp.id = 0;
      m.trail(cleanUp);
    }
    const pause = state.value;
    return continuation(() => pause(resume));
  };
  return resume();
}

/** Built-ins from tasks. One fails by returning `false`. */
export function taskBuiltins(
  table: Record<string, (m: Machine, module: Module, ...args: Term[]) => Task<boolean | void>>,
): Builtins {
  return Object.fromEntries(
    Object.entries(table).map(([key, start]) => [
      key,
      control((m, k, module, ...args) =>
        runTask(m, start(m, module, ...args), (result) => result === false ? null : k, (thrown) => {
          const goal = compound(parseIndicator(key).name, args);
          return m.recover(thrown, goal, module, k);
        })
      ),
    ]),
  );
}

export function* pause<T>(start: Pause<T>): Task<T> {
  return (yield start) as T;
}

/** Lets the machine look at the clock, for Ctrl-C and timers. */
export function breathe(m: Machine): Task {
  m.fuel = 0;
  return pause<void>((resume) => resume());
}

export function* settled<T>(m: Machine, promise: Promise<T>): Task<T> {
  const [outcome] = yield* pause<[PromiseSettledResult<T>]>((resume) =>
    m.await(Promise.allSettled([promise]), resume)
  );
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/** Runs a goal to its first solution, whose bindings stay. False if it has none. */
export function once(m: Machine, goal: Term, module: Module): Task<boolean> {
  return pause((resume) => {
    const { previous } = m.pushChoice(continuation(() => resume(false)));
    const solved = continuation(() => {
      m.cutTo(previous);
      return resume(true);
    });
    return m.call(goal, module, solved);
  });
}

/** How an isolated task ended, if not normally: by a goal's ball, or by an error of its own. */
export type Mishap = { readonly ball: Term } | { readonly error: PrologError };

/** Runs a task for its side effects: its bindings are undone and its exceptions stop here. */
export function isolated(m: Machine, task: Task<unknown>): Task<Mishap | undefined> {
  return pause((resume) => {
    let mishap: Mishap | undefined;
    const base = m.pushChoice(continuation(() => resume(mishap)));
    const leave = (how?: Mishap): Step => {
      mishap = how;
      m.cutTo(base);
      return null;
    };
    const ball = m.newVar();
    m.exceptions.catching(ball, () => leave({ ball: new Snapshot(m, ball).peek() }), FAILURE);
    return runTask(m, task, () => leave(), (thrown) => leave({ error: asPrologError(thrown) }));
  });
}
