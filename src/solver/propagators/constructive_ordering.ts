import { call, type Description, variableArguments } from "../description.ts";
import { Domain } from "../domain.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";

/** A task whose duration may be unknown. */
export interface Activity {
  readonly start: IntVar;
  readonly duration: IntVar;
}

/**
 * Posts that `flag` is 1 and `first` ends before `second` starts, or it is 2 and the reverse holds.
 * While both orders are open it removes the starts that fit neither. Described as
 * `disjunction(Start1, Duration1, Start2, Duration2, Flag)`.
 */
export function postConstructiveOrdering(
  store: Store,
  first: Activity,
  second: Activity,
  flag: IntVar,
): boolean {
  return store.setBounds(flag, 1, 2) && store.post(new ConstructiveOrdering(first, second, flag));
}

class ConstructiveOrdering implements Propagator {
  readonly cost = Cost.Constant;
  readonly #variables: readonly IntVar[];

  constructor(readonly first: Activity, readonly second: Activity, readonly flag: IntVar) {
    this.#variables = [first.start, first.duration, second.start, second.duration, flag];
  }

  subscribe(store: Store): void {
    for (const x of this.#variables) store.watch(x, Wake.Bounds);
  }

  propagate(store: Store): Outcome {
    const { first, second, flag } = this;
    const before = this.#size(store);
    if (!mayPrecede(store, first, second) && !store.remove(flag, 1)) return Outcome.Failed;
    if (!mayPrecede(store, second, first) && !store.remove(flag, 2)) return Outcome.Failed;
    if (store.isFixed(flag)) {
      const [early, late] = store.min(flag) === 1 ? [first, second] : [second, first];
      if (!precede(store, early, late)) return Outcome.Failed;
      const latestEnd = store.max(early.start) + store.max(early.duration);
      if (latestEnd <= store.min(late.start)) return Outcome.Entailed;
    } else if (!keepClear(store, first, second) || !keepClear(store, second, first)) {
      return Outcome.Failed;
    }
    return this.#size(store) === before ? Outcome.Fixpoint : Outcome.Unfinished;
  }

  describe(): Description {
    return call("disjunction", ...variableArguments(this.#variables));
  }

  #size(store: Store): number {
    return this.#variables.reduce((total, x) => total + store.size(x), 0);
  }
}

function earliestEnd(store: Store, { start, duration }: Activity): number {
  return store.min(start) + store.min(duration);
}

function mayPrecede(store: Store, early: Activity, late: Activity): boolean {
  return earliestEnd(store, early) <= store.max(late.start);
}

function precede(store: Store, early: Activity, late: Activity): boolean {
  return store.setMin(late.start, earliestEnd(store, early)) &&
    store.setMax(early.start, store.max(late.start) - store.min(early.duration)) &&
    store.setMax(early.duration, store.max(late.start) - store.min(early.start));
}

/** Removes the starts of `task` that are too late to precede `other` and too early to follow it. */
function keepClear(store: Store, task: Activity, other: Activity): boolean {
  const low = store.max(other.start) - store.min(task.duration) + 1;
  const high = earliestEnd(store, other) - 1;
  return low > high || store.exclude(task.start, Domain.interval(low, high));
}
