import { type Description, difference } from "../description.ts";
import { enforceLessEqual } from "../edges/less_equal.ts";
import {
  concluded,
  Cost,
  type IntVar,
  Outcome,
  type Propagator,
  type Store,
  Wake,
} from "../store.ts";

/** `truth` is 1 if `x + gap =< y` and 0 if not. */
export class ReifiedLessEqual implements Propagator {
  readonly cost = Cost.Constant;

  constructor(
    readonly x: IntVar,
    readonly gap: number,
    readonly y: IntVar,
    readonly truth: IntVar,
  ) {}

  subscribe(store: Store): void {
    store.watch(this.x, Wake.Bounds);
    store.watch(this.y, Wake.Bounds);
    store.watch(this.truth, Wake.Fixed);
  }

  propagate(store: Store): Outcome {
    const { x, gap, y, truth } = this;
    if (store.isFixed(truth)) {
      return store.min(truth) === 1
        ? propagateLessEqual(store, x, gap, y)
        : propagateLessEqual(store, y, 1 - gap, x);
    }
    const holds = store.max(x) + gap <= store.min(y);
    if (!holds && store.min(x) + gap <= store.max(y)) return Outcome.Fixpoint;
    return concluded(store.fix(truth, holds ? 1 : 0));
  }

  describe(): Description {
    return { ...difference(this.x, this.gap, "=<", this.y), truth: this.truth };
  }
}

/** The run of a propagator that has come down to `x + gap =< y`. */
export function propagateLessEqual(store: Store, x: IntVar, gap: number, y: IntVar): Outcome {
  if (store.same(x, y)) return concluded(gap <= 0);
  if (!enforceLessEqual(store, x, gap, y)) return Outcome.Failed;
  return store.max(x) + gap <= store.min(y) ? Outcome.Entailed : Outcome.Fixpoint;
}
