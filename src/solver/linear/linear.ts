import type { Description, LinearTerm, Relation } from "../description.ts";
import {
  Cost,
  type IntVar,
  NONE,
  type Outcome,
  type Propagator,
  type Store,
  Wake,
} from "../store.ts";
import { eventsFor } from "./sum.ts";

/**
 * Any linear constraint, reified unless `truth` is `NONE`. Equations and inequalities prune bounds;
 * a disequality prunes when one variable is left. The truth value is decided on bounds. Each
 * subclass has its own arithmetic.
 */
export abstract class Linear<T extends LinearTerm> implements Propagator {
  readonly cost = Cost.Linear;

  constructor(readonly term: T, readonly relation: Relation, readonly truth: IntVar) {}

  abstract propagate(store: Store): Outcome;
  /** Whether the relation holds, if the bounds tell. */
  protected abstract decide(store: Store): boolean | undefined;

  subscribe(store: Store): void {
    const { term: { coefficients, variables }, relation, truth } = this;
    variables.forEach((x, i) =>
      store.watch(x, truth === NONE ? eventsFor(relation, coefficients[i] > 0) : Wake.Bounds)
    );
    if (truth !== NONE) store.watch(truth, Wake.Fixed);
  }

  describe(store: Store): Description | undefined {
    const { term, relation, truth } = this;
    if (truth !== NONE) return { kind: "linear", relation, ...term, truth };
    return relation === "=<" && this.decide(store)
      ? undefined
      : { kind: "linear", relation, ...term };
  }
}
