import { call, type Description } from "../description.ts";
import type { Domain } from "../domain.ts";
import {
  concluded,
  Cost,
  type IntVar,
  Outcome,
  type Propagator,
  type Store,
  Wake,
} from "../store.ts";

/**
 * Posts that `truth` is 1 if `x` is in `domain` and 0 if not, decided on the whole domain of `x`.
 * Described as `member(X, Domain, Truth)`.
 */
export function postReifiedMember(store: Store, x: IntVar, domain: Domain, truth: IntVar): boolean {
  return store.setBounds(truth, 0, 1) && store.post(new ReifiedMember(x, domain, truth));
}

class ReifiedMember implements Propagator {
  readonly cost = Cost.Linear;

  constructor(readonly x: IntVar, readonly domain: Domain, readonly truth: IntVar) {}

  subscribe(store: Store): void {
    store.watch(this.x, Wake.Any);
    store.watch(this.truth, Wake.Fixed);
  }

  propagate(store: Store): Outcome {
    const { x, domain, truth } = this;
    if (store.min(truth) === 1) return concluded(store.restrict(x, domain));
    if (store.max(truth) === 0) return concluded(store.exclude(x, domain));
    const inside = store.domain(x).intersection(domain).size;
    if (inside > 0 && inside < store.size(x)) return Outcome.Fixpoint;
    return concluded(store.fix(truth, inside > 0 ? 1 : 0));
  }

  describe(): Description {
    return call("member", { variable: this.x }, this.domain, { variable: this.truth });
  }
}
