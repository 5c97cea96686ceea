import { MAX_VALUE } from "../domain.ts";
import { BUDGET, type IntVar, NONE, Status, type Store } from "../store.ts";
import { ascending, type Fork } from "./branching.ts";
import type { Criterion } from "./criterion.ts";
import { type Allowance, Level } from "./method.ts";
import { Step } from "./search.ts";
import type { ValueOrder } from "./value_order.ts";

/** What to label, and how. */
export interface Plan {
  readonly entries: readonly IntVar[];
  /** Without one, the entries are taken from the left. */
  readonly criterion: Criterion | undefined;
  readonly order: ValueOrder;
}

/** A level, and the variable that it labels. */
interface Visit {
  readonly level: Level;
  /** `NONE` at the root. */
  readonly variable: IntVar;
  readonly order: ValueOrder;
  readonly anchor: number;
  /** The entries before this one are done with. */
  readonly first: number;
}

/** One on `NONE` has no branches. It tells the level when the search comes back to its value. */
interface OpenFork extends Fork {
  readonly previous: OpenFork | undefined;
  readonly visit: Visit;
  /** The state in which the fork was made. */
  readonly mark: number;
}

/**
 * Like `Search`, under a `Method` that counts the levels of the tree and may leave out parts of it.
 * A value counts only once its observed events are handled, so this stops for them at a solution too.
 */
export class GuidedSearch {
  readonly #store: Store;
  readonly #plan: Plan;
  /** The first of a cell for each entry, which says that it has had its level, where fixed ones do. */
  readonly #taken: number;
  #visit: Visit;
  #top: OpenFork | undefined;
  /** Whether the present node is done with, as opposed to waiting for propagation. */
  #leaving = false;
  /** Whether the present node is an old one, which is only being tested against the cost bound. */
  #isRetesting = false;

  /** Starts at the root level of a method, or below the node where another search has stopped. */
  constructor(store: Store, plan: Plan, start: Level | GuidedSearch) {
    this.#store = store;
    this.#plan = plan;
    if (start instanceof Level) {
      this.#visit = { level: start, variable: NONE, order: plan.order, anchor: 0, first: 0 };
      this.#taken = store.allocate(plan.entries.length);
    } else {
      this.#visit = start.#visit;
      this.#taken = start.#taken;
      this.#isRetesting = start.#isRetesting;
    }
  }

  get hasChoices(): boolean {
    return this.#top !== undefined;
  }

  next(): Step {
    const store = this.#store;
    const { entries, criterion } = this.#plan;
    const stepsPerNode = criterion === undefined ? 1 : 1 + (entries.length >> 4);
    for (let budget = BUDGET; budget > 0; budget -= stepsPerNode + store.spent) {
      if (this.#leaving) {
        if (this.#top === undefined) return Step.Exhausted;
        store.restore(this.#top.mark);
        if (!this.#branch(this.#top)) continue;
      }
      const status = store.propagate();
      this.#leaving = status !== Status.Paused;
      if (status !== Status.Consistent) continue;
      if (store.hasEvents) return Step.Stopped;
      if (this.#isRetesting) this.#visit.level.confirm();
      else if (this.#descend()) return Step.Solved;
    }
    return Step.Paused;
  }

  /** Goes down from a consistent node, into a branch if there is one. Says if it is a solution. */
  #descend(): boolean {
    const store = this.#store;
    const visit = this.#visit;
    const { variable } = visit;
    if (variable !== NONE && !store.isFixed(variable)) {
      this.#leaving = !this.#branch(this.#open(variable));
      return false;
    }
    if (variable !== NONE) visit.order.finish?.();
    const allowance = visit.level.enter();
    if (allowance === undefined) return false;
    const { hasEagerBound } = store;
    if (hasEagerBound) visit.level.doubt();
    if (hasEagerBound || visit.level.allowance.countsFixed) this.#open(NONE);
    const next = this.#visitBelow(visit, allowance);
    if (next === undefined) return !allowance.rejectsSolution;
    this.#visit = next;
    if (!store.isFixed(next.variable)) return this.#descend();
    this.#leaving = false;
    return false;
  }

  #open(variable: IntVar): OpenFork {
    const mark = this.#store.checkpoint();
    return this.#top = {
      previous: this.#top,
      visit: this.#visit,
      mark,
      variable,
      tried: 0,
      value: 0,
    };
  }

  /** Enters the next branch of the newest fork. Returns false if there is none, or it fails. */
  #branch(fork: OpenFork): boolean {
    const store = this.#store;
    const { level, order, anchor } = this.#visit = fork.visit;
    this.#isRetesting = fork.variable === NONE && fork.tried++ === 0 && store.hasEagerBound;
    if (this.#isRetesting) return true;
    if (!level.retry() || fork.variable === NONE || !order.advance(store, fork, anchor)) {
      this.#top = fork.previous;
      return false;
    }
    fork.tried++;
    store.nodes++;
    if (order.commit(store, fork)) return true;
    store.backtracks++;
    return false;
  }

  /** The next level, unless no entry is left. */
  #visitBelow({ level: { tally }, first }: Visit, allowance: Allowance): Visit | undefined {
    const store = this.#store;
    const { entries, order } = this.#plan;
    const level = new Level(allowance, tally);
    if (allowance.passes !== undefined) {
      const variable = store.newVariable(1, Math.min(allowance.passes, MAX_VALUE));
      return { level, variable, order: ascending, anchor: 0, first };
    }
    const countsFixed = allowance.countsFixed === true || tally.nodeLimit !== Infinity ||
      order.finish !== undefined;
    while (first < entries.length && this.#isDone(first, countsFixed)) first++;
    if (first === entries.length) return undefined;
    const index = this.#select(first, countsFixed);
    if (countsFixed) store.set(this.#taken + index, 1);
    const variable = entries[index];
    return { level, variable, order, anchor: order.anchor?.(store, variable) ?? 0, first };
  }

  #isDone(index: number, countsFixed: boolean): boolean {
    const store = this.#store;
    return countsFixed
      ? store.get(this.#taken + index) !== 0
      : store.isFixed(this.#plan.entries[index]);
  }

  /** The index of the entry to label. That at `first` is a candidate. */
  #select(first: number, countsFixed: boolean): number {
    const store = this.#store;
    const { entries, criterion } = this.#plan;
    if (criterion === undefined) return first;
    const { tieBreak } = criterion;
    const floor = countsFixed ? -Infinity : criterion.floor;
    let best = first;
    let least = Infinity;
    let leastTie: number | undefined;
    for (let i = first; i < entries.length && least > floor; i++) {
      if (this.#isDone(i, countsFixed)) continue;
      const x = entries[i];
      const isFixed = countsFixed && store.isFixed(x);
      const rank = isFixed ? criterion.rankOfValue(store.min(x)) : criterion.rank(store, x);
      if (rank < least) {
        best = i;
        least = rank;
        leastTie = undefined;
      } else if (rank === least && tieBreak !== undefined && !isFixed) {
        const tie = tieBreak(x);
        leastTie ??= tieBreak(entries[best]);
        if (tie < leastTie) [best, leastTie] = [i, tie];
      }
    }
    return best;
  }
}
