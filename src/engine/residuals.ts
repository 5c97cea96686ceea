import type { Term } from "../terms/term.ts";
import type { Machine } from "./machine.ts";

/** A constraint in a store of rules, such as CHR's, with the number that the store gave it. */
export interface StoredConstraint {
  readonly number: number;
  readonly goal: Term;
}

/** What is still unsolved when a goal succeeds. A service of the machine. */
export class Residuals {
  /** Libraries whose constraints are not suspensions add a way to list them as goals. */
  readonly goalProviders: (() => Term[])[] = [];
  /** Libraries that keep a store of numbered constraints add a way to list it. */
  readonly constraintProviders: (() => StoredConstraint[])[] = [];

  readonly #m: Machine;

  constructor(m: Machine) {
    this.#m = m;
  }

  /** What an answer lists under `Delayed goals:`. */
  delayedGoals(): Term[] {
    const suspended: Term[] = this.#m.scheduler.delayed().map(({ goal }) => goal);
    return suspended.concat(this.goalProviders.flatMap((provider) => provider()));
  }

  /** What an answer lists under `Constraints:`. */
  constraints(): StoredConstraint[] {
    return this.constraintProviders.flatMap((provider) => provider());
  }
}
