import type { Description } from "../../description.ts";
import { type Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../../store.ts";
import { totalSize } from "./variables.ts";

/** A propagator whose rules feed each other, and are applied again until they prune nothing. */
export abstract class Repeating implements Propagator {
  abstract readonly cost: Cost;
  readonly #watched: readonly IntVar[];
  readonly #events: Wake;

  constructor(watched: readonly IntVar[], events: Wake = Wake.Bounds) {
    this.#watched = watched;
    this.#events = events;
  }

  /** Applies the rules once. When every variable is fixed, it must say if they are a solution. */
  protected abstract prune(store: Store): boolean;

  abstract describe(store: Store): Description;

  subscribe(store: Store): void {
    for (const x of this.#watched) store.watch(x, this.#events);
  }

  propagate(store: Store): Outcome {
    const before = totalSize(store, this.#watched);
    store.spend(this.#watched.length);
    if (!this.prune(store)) return Outcome.Failed;
    if (before === this.#watched.length) return Outcome.Entailed;
    return totalSize(store, this.#watched) < before ? Outcome.Unfinished : Outcome.Fixpoint;
  }
}
