import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import { Network } from "./support/network.ts";
import { totalSize, withoutRepeats } from "./support/variables.ts";

/** Domains wider than this are pruned by intervals, and not a word at a time. */
const WORDWISE_WIDTH = 4096;

/**
 * Posts that two lists of equal length are permutations of each other, with domain consistency.
 * Described as `same(Xs, Ys)`.
 */
export function postSame(store: Store, xs: readonly IntVar[], ys: readonly IntVar[]): boolean {
  return store.post(new Same(withoutRepeats(store, [...xs, ...ys])));
}

/**
 * Pairs each variable with one of the other list that shares a value with it. A value is supported
 * if a partner in some perfect pairing has it. No node stands for a value, so domains may be wide.
 */
class Same implements Propagator {
  readonly cost = Cost.High;
  readonly #length: number;
  readonly #network: Network;
  /** The arc from the `i`th of the first list to the `j`th of the second is at `i * length + j`. */
  readonly #arcs: Int32Array;
  readonly #overlapping: Uint8Array;
  readonly #partners: Int32Array;

  /** `variables` is one list followed by the other. */
  constructor(readonly variables: readonly IntVar[]) {
    const n = this.#length = variables.length / 2;
    const network = this.#network = new Network(2 * n + 1);
    for (let i = 0; i < n; i++) {
      network.addArc(2 * n, i, 1, 1);
      network.addArc(n + i, 2 * n, 1, 1);
    }
    this.#arcs = new Int32Array(n * n)
      .map((_, pair) => network.addArc(Math.floor(pair / n), n + pair % n, 0, 1));
    this.#overlapping = new Uint8Array(n * n);
    this.#partners = new Int32Array(n);
  }

  subscribe(store: Store): void {
    for (const x of this.variables) store.watch(x, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const { variables } = this;
    const n = this.#length;
    store.spend(n * n);
    for (let i = 0, pair = 0; i < n; i++) {
      for (let j = n; j < 2 * n; j++, pair++) {
        this.#overlapping[pair] = overlap(store, variables[i], variables[j]) ? 1 : 0;
        this.#network.setBounds(this.#arcs[pair], 0, this.#overlapping[pair]);
      }
    }
    if (!this.#network.solve()) return Outcome.Failed;
    for (let i = 0; i < n; i++) {
      const consistent = this.#prune(store, variables[i], this.#findPartners(i * n, 1, n)) &&
        this.#prune(store, variables[n + i], this.#findPartners(i, n, 0));
      if (!consistent) return Outcome.Failed;
    }
    return totalSize(store, variables) === 2 * n ? Outcome.Entailed : Outcome.Fixpoint;
  }

  describe(): Description {
    const all = variableArguments(this.variables);
    return call("same", all.slice(0, this.#length), all.slice(this.#length));
  }

  /** Collects the possible partners along a row or column of pairs, and returns their number. */
  #findPartners(firstPair: number, stride: number, firstPartner: number): number {
    let count = 0;
    for (let k = 0, pair = firstPair; k < this.#length; k++, pair += stride) {
      const arc = this.#arcs[pair];
      if (this.#overlapping[pair] === 0) continue;
      if (this.#network.flow(arc) === 0 && !this.#network.canChange(arc)) continue;
      this.#partners[count++] = this.variables[firstPartner + k];
    }
    return count;
  }

  /** Keeps the values of `x` that one of the first `count` partners has. */
  #prune(store: Store, x: IntVar, count: number): boolean {
    const partners = this.#partners;
    if (store.max(x) - store.min(x) > WORDWISE_WIDTH) {
      let lacking = store.domain(x);
      for (let k = 0; k < count && !lacking.isEmpty; k++) {
        lacking = lacking.difference(store.domain(partners[k]));
      }
      return store.exclude(x, lacking);
    }
    for (let from = store.min(x); from <= store.max(x); from += 32) {
      let lacking = store.bitsAt(x, from);
      for (let k = 0; k < count && lacking !== 0; k++) lacking &= ~store.bitsAt(partners[k], from);
      if (!store.removeBits(x, from, lacking)) return false;
    }
    return true;
  }
}

/** Whether the domains share a value. Each in turn leaps to the other's next one. */
function overlap(store: Store, x: IntVar, y: IntVar): boolean {
  for (let value = store.min(x); !store.contains(y, value);) {
    if (value > store.max(y)) return false;
    value = store.next(y, value);
    if (store.contains(x, value)) break;
    if (value > store.max(x)) return false;
    value = store.next(x, value);
  }
  return true;
}
