import type { Description, Relation } from "../description.ts";
import {
  concluded,
  Cost,
  type IntVar,
  NONE,
  Outcome,
  type Propagator,
  type Store,
  Wake,
} from "../store.ts";
import { eventsFor, NEGATION, type Sum } from "./sum.ts";

/**
 * Any linear constraint, reified unless `truth` is `NONE`. Equations and inequalities prune bounds;
 * a disequality prunes when one variable is left. The truth value is decided on bounds.
 */
export class Linear implements Propagator {
  readonly cost = Cost.Linear;

  constructor(readonly sum: Sum, readonly relation: Relation, readonly truth: IntVar) {}

  subscribe(store: Store): void {
    const { coefficients, variables } = this.sum.term;
    this.sum.attach(store);
    variables.forEach((x, i) =>
      store.watch(
        x,
        this.truth === NONE ? eventsFor(this.relation, coefficients[i] > 0) : Wake.Bounds,
      )
    );
    if (this.truth !== NONE) store.watch(this.truth, Wake.Fixed);
  }

  propagate(store: Store): Outcome {
    const { sum, relation, truth } = this;
    if (truth === NONE || store.min(truth) === 1) return sum.enforce(store, relation);
    if (store.max(truth) === 0) return sum.enforce(store, NEGATION[relation]);
    const holds = sum.decide(store, relation);
    if (holds === undefined) return Outcome.Fixpoint;
    return concluded(store.fix(truth, holds ? 1 : 0));
  }

  describe(store: Store): Description | undefined {
    const { sum, relation, truth } = this;
    if (truth !== NONE) return { kind: "linear", relation, ...sum.term, truth };
    if (relation === "=<" && sum.decide(store, relation)) return undefined;
    return { kind: "linear", relation, ...sum.term };
  }
}
