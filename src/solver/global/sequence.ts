import { call, type Description, variableArguments } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import { Components } from "./support/components.ts";
import { totalSize, withoutRepeats } from "./support/variables.ts";

/** Every `length` consecutive variables sum to between `low` and `high`. */
export interface Window {
  readonly low: number;
  readonly high: number;
  readonly length: number;
}

/**
 * Posts a window on 0/1 variables, and bounds on their total if given, with domain consistency.
 * Described as `sequence(Low, High, Length, Bits)` or `sequence_total(Min, Max, Low, ...)`.
 */
export function postSequence(
  store: Store,
  bits: readonly IntVar[],
  window: Window,
  total?: readonly [min: number, max: number],
): boolean {
  const { low, high, length } = window;
  const args = [low, high, length, variableArguments(bits)];
  const description = total ? call("sequence_total", ...total, ...args) : call("sequence", ...args);
  const windows = total
    ? [window, { low: total[0], high: total[1], length: bits.length }]
    : [window];
  return bits.every((bit) => store.setBounds(bit, 0, 1)) &&
    store.post(new Sequence(withoutRepeats(store, bits), windows, description));
}

/**
 * Each window bounds the difference of two prefix sums (Brand and others, CP 2007), so shortest
 * paths give a solution. A bit is forced if the sums on its two sides lie on a cycle of bounds that
 * the solution meets exactly.
 */
class Sequence implements Propagator {
  readonly cost = Cost.High;
  /** Arc `i` says `sums[to[i]] <= sums[from[i]] + gap[i]`. Those for the bits come first, in pairs. */
  readonly #from: number[] = [];
  readonly #to: number[] = [];
  readonly #gap: number[] = [];
  /** The last solution, from which the search for the next one starts. */
  readonly #solution: Int32Array;
  readonly #sums: Float64Array;
  readonly #tight: Components;

  constructor(
    readonly bits: readonly IntVar[],
    windows: readonly Window[],
    readonly description: Description,
  ) {
    for (const { low, high, length } of [{ low: 0, high: 1, length: 1 }, ...windows]) {
      for (let start = 0; start + length <= bits.length; start++) {
        this.#from.push(start, start + length);
        this.#to.push(start + length, start);
        this.#gap.push(Math.min(high, length), 0 - Math.min(low, length + 1));
      }
    }
    this.#solution = new Int32Array(bits.length + 1);
    this.#sums = new Float64Array(bits.length + 1);
    this.#tight = new Components(bits.length + 1);
  }

  subscribe(store: Store): void {
    for (const bit of this.bits) store.watch(bit, Wake.Fixed);
  }

  propagate(store: Store): Outcome {
    const { bits } = this;
    const sums = this.#sums;
    for (let i = 0; i < bits.length; i++) {
      this.#gap[2 * i] = store.max(bits[i]);
      this.#gap[2 * i + 1] = 0 - store.min(bits[i]);
    }
    if (!this.#solve(store)) return Outcome.Failed;
    this.#tight.reset(sums.length);
    for (let arc = 0; arc < this.#gap.length; arc++) {
      const from = this.#from[arc];
      const to = this.#to[arc];
      if (sums[to] === sums[from] + this.#gap[arc]) this.#tight.addArc(from, to);
    }
    this.#tight.find();
    for (let i = 0; i < bits.length; i++) {
      if (!this.#tight.together(i, i + 1)) continue;
      if (!store.fix(bits[i], sums[i + 1] - sums[i])) return Outcome.Failed;
    }
    return totalSize(store, bits) === bits.length ? Outcome.Entailed : Outcome.Fixpoint;
  }

  describe(): Description {
    return this.description;
  }

  /** Bellman and Ford's rounds, each with the arcs to the right in order and then those back. */
  #solve(store: Store): boolean {
    const sums = this.#sums;
    const arcCount = this.#gap.length;
    sums.set(this.#solution);
    for (let round = 0, changed = true; changed; round++) {
      if (round > sums.length) return false;
      store.spend(arcCount >> 3);
      changed = false;
      for (let arc = 0; arc < arcCount; arc += 2) changed = this.#relax(arc) || changed;
      for (let arc = arcCount - 1; arc > 0; arc -= 2) changed = this.#relax(arc) || changed;
    }
    for (let i = 0; i < sums.length; i++) this.#solution[i] = sums[i] - sums[0];
    return true;
  }

  #relax(arc: number): boolean {
    const most = this.#sums[this.#from[arc]] + this.#gap[arc];
    if (this.#sums[this.#to[arc]] <= most) return false;
    this.#sums[this.#to[arc]] = most;
    return true;
  }
}
