import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import { bitRange, lowestBit } from "../bits.ts";
import { postAllDifferentByMatching } from "./all_different_matching.ts";

/**
 * Posts that `xs[i] = j` exactly when `ys[j] = i`, counting from 1, for lists of equal length. It is
 * domain-consistent. Described as `inverse(Xs, Ys)`.
 */
export function postInverse(store: Store, xs: readonly IntVar[], ys: readonly IntVar[]): boolean {
  const variables = [...xs, ...ys];
  return variables.every((x) => store.setBounds(x, 1, xs.length)) &&
    store.post(new Inverse(variables)) && postAllDifferentByMatching(store, xs, false);
}

/** Mirrors the values that each list has lost in the other. The matching does the rest. */
class Inverse implements Propagator {
  readonly cost = Cost.Linear;
  /** The first of a cell for each variable: its size when its losses were last mirrored. */
  #sizes = 0;

  /** `variables` is one list followed by the other. */
  constructor(readonly variables: readonly IntVar[]) {}

  subscribe(store: Store): void {
    this.#sizes = store.allocate(this.variables.length);
    for (const x of this.variables) store.watch(x, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const { variables } = this;
    let outcome = Outcome.Entailed;
    for (let index = 0; index < variables.length; index++) {
      const size = store.size(variables[index]);
      if (size !== store.get(this.#sizes + index)) {
        store.set(this.#sizes + index, size);
        if (!this.#mirror(store, index)) return Outcome.Failed;
        outcome = Outcome.Unfinished;
      } else if (size > 1 && outcome === Outcome.Entailed) outcome = Outcome.Fixpoint;
    }
    return outcome;
  }

  describe(): Description {
    const all = variableArguments(this.variables);
    return call("inverse", all.slice(0, all.length / 2), all.slice(all.length / 2));
  }

  #mirror(store: Store, index: number): boolean {
    const { variables } = this;
    const n = variables.length >> 1;
    const x = variables[index];
    const position = index % n + 1;
    const beforeOthers = index < n ? n - 1 : -1;
    store.spend(n >> 2);
    if (store.isFixed(x) && !store.fix(variables[beforeOthers + store.min(x)], position)) {
      return false;
    }
    for (let from = 1; from <= n; from += 32) {
      for (
        let lost = bitRange(0, n - from) & ~store.bitsAt(x, from);
        lost !== 0;
        lost &= lost - 1
      ) {
        if (!store.remove(variables[beforeOthers + from + lowestBit(lost)], position)) return false;
      }
    }
    return true;
  }
}
