import { call, type Description, variableArguments } from "../description.ts";
import { enforceLessEqual } from "../edges/less_equal.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";

/**
 * Posts that `xs` comes before `ys` in lexicographic order, or equals it unless `strict`. A list
 * comes before those that extend it. It is domain-consistent (Frisch and others, CP 2002).
 * Described as `lex_lt(Xs, Ys)` or `lex_le(Xs, Ys)`, from the first position that is undecided.
 */
export function postLexicographic(
  store: Store,
  xs: readonly IntVar[],
  ys: readonly IntVar[],
  strict: boolean,
): boolean {
  const length = Math.min(xs.length, ys.length);
  const mustDiffer = xs.length === ys.length ? strict : xs.length > ys.length;
  return store.post(new Lexicographic(xs.slice(0, length), ys.slice(0, length), mustDiffer));
}

class Lexicographic implements Propagator {
  readonly cost = Cost.Linear;
  /** The lists are known to be equal before this position. */
  #firstCell = 0;

  constructor(
    readonly xs: readonly IntVar[],
    readonly ys: readonly IntVar[],
    readonly strict: boolean,
  ) {}

  subscribe(store: Store): void {
    this.#firstCell = store.newCell(0);
    for (const x of [...this.xs, ...this.ys]) store.watch(x, Wake.Bounds | Wake.Alias);
  }

  propagate(store: Store): Outcome {
    const { xs, ys } = this;
    const start = store.get(this.#firstCell);
    for (let first = start; first < xs.length;) {
      const x = xs[first];
      const y = ys[first];
      if (store.max(x) < store.min(y)) return Outcome.Entailed;
      const bothFixed = store.isFixed(x) && store.isFixed(y);
      if (bothFixed ? store.min(x) === store.min(y) : store.same(x, y)) {
        first++;
        continue;
      }
      const gap = this.#restCanHold(store, first + 1) ? 0 : 1;
      if (store.min(x) + gap > store.min(y) || store.max(x) + gap > store.max(y)) {
        if (!enforceLessEqual(store, x, gap, y)) return Outcome.Failed;
        continue;
      }
      if (first > start) store.set(this.#firstCell, first);
      const decided = store.max(x) === store.min(y) && this.#restMustHold(store, first + 1);
      return decided ? Outcome.Entailed : Outcome.Fixpoint;
    }
    return this.strict ? Outcome.Failed : Outcome.Entailed;
  }

  describe(store: Store): Description {
    const first = store.get(this.#firstCell);
    const lists = [this.xs, this.ys].map((list) => variableArguments(list.slice(first)));
    return call(this.strict ? "lex_lt" : "lex_le", ...lists);
  }

  #restCanHold(store: Store, from: number): boolean {
    const { xs, ys } = this;
    for (let i = from; i < xs.length; i++) {
      const lead = store.max(ys[i]) - store.min(xs[i]);
      if (lead !== 0 && !store.same(xs[i], ys[i])) return lead > 0;
    }
    return !this.strict;
  }

  #restMustHold(store: Store, from: number): boolean {
    const { xs, ys } = this;
    for (let i = from; i < xs.length; i++) {
      const lead = store.min(ys[i]) - store.max(xs[i]);
      if (lead !== 0) return lead > 0;
    }
    return !this.strict;
  }
}
