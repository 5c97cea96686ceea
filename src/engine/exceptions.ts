import type { Term } from "../terms/term.ts";
import { type Continuation, continuation, FAILURE, type Step } from "./continuation.ts";
import type { Machine } from "./machine.ts";
import { Reversible } from "./reversible.ts";
import { Snapshot } from "./snapshot.ts";
import type { Choice } from "./trail.ts";

/** A `catch/3` whose goal is running. */
interface Catcher {
  /** Marks the state to return to. The goal's cuts cannot reach it. */
  readonly choice: Choice;
  readonly pattern: Term;
  readonly recover: () => Step;
  readonly outer: Catcher | undefined;
}

/** `catch/3` and `throw/1`. */
export class Exceptions {
  readonly #m: Machine;
  /** Reversible, because backtracking into a goal that has exited puts its catcher back in force. */
  readonly #innermost = new Reversible<Catcher | undefined>(undefined);

  constructor(m: Machine) {
    this.#m = m;
  }

  /**
   * Returns the continuation to give a goal that is about to run. If the goal throws a ball that
   * unifies with `pattern`, its work is undone and `recover` runs instead.
   */
  catching(pattern: Term, recover: () => Step, k: Continuation): Continuation {
    const m = this.#m;
    const outer = this.#innermost.value;
    const choice = m.pushChoice(FAILURE);
    this.#innermost.set(m, { choice, pattern, recover, outer });
    return continuation(() => {
      if (m.choice === choice) m.cutTo(choice.previous);
      this.#innermost.set(m, outer);
      return k;
    });
  }

  /** Every query runs inside a catcher that takes any ball. */
  throw(ball: Term): Step {
    const m = this.#m;
    const snapshot = new Snapshot(m, ball);
    for (let catcher = this.#innermost.value; catcher !== undefined; catcher = catcher.outer) {
      m.cutTo(catcher.choice);
      m.backtrack();
      const mark = m.beginTrial();
      if (m.unify(catcher.pattern, snapshot.restore(m))) {
        m.keepTrial(mark);
        return continuation(catcher.recover);
      }
      m.undoTrial(mark);
    }
    return null;
  }
}
