import type { Machine } from "../../engine/machine.ts";
import { Snapshot } from "../../engine/snapshot.ts";
import { Float, Handle, type Numeric, type Term } from "../../terms/term.ts";

/** The best solution so far, which backtracking does not touch. Programs know it as the handle. */
export class Incumbent extends Handle {
  readonly kind = "branch_and_bound";
  solution: Snapshot | undefined;

  readonly #m: Machine;

  /** `cost` stands until there is a solution. */
  constructor(m: Machine, public cost: Numeric = new Float(Infinity)) {
    super(m.nextId());
    this.#m = m;
  }

  record(cost: Numeric, template: Term): void {
    this.cost = cost;
    this.solution = new Snapshot(this.#m, template);
  }

  forget(): true {
    this.solution = undefined;
    return true;
  }
}
