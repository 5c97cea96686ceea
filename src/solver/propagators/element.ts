import { lowestBit } from "../bits.ts";
import { call, type Description } from "../description.ts";
import { Domain } from "../domain.ts";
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
 * Posts that `value` is the entry of `table` at `index`, counted from 1, with domain consistency.
 * Described as `element(Index, Table, Value)`.
 */
export function postElement(
  store: Store,
  index: IntVar,
  table: readonly number[],
  value: IntVar,
): boolean {
  if (store.same(index, value)) {
    return store.restrict(index, Domain.of(table.filter((entry, i) => entry === i + 1)));
  }
  return store.setBounds(index, 1, table.length) && store.restrict(value, Domain.of(table)) &&
    store.post(new Element(index, table, value));
}

const NOT_YET: number[] = [];

/** Works on windows of 32 consecutive values, one word each, of which only those in use exist. */
class Element implements Propagator {
  readonly cost = Cost.Linear;
  // These are plain arrays because a typed one takes many times longer to make.
  readonly #table: number[];
  /** Where each window starts, and the window of each entry. They are found when first needed. */
  #starts: number[] = NOT_YET;
  #windows: number[] = NOT_YET;
  /** Scratch space: for each window, the values that no index has yet been found to support. */
  #unsupported: number[] = NOT_YET;
  #present: number[] = NOT_YET;

  constructor(readonly index: IntVar, table: readonly number[], readonly value: IntVar) {
    this.#table = table.map((entry) => entry | 0);
  }

  subscribe(store: Store): void {
    store.watch(this.index, Wake.Any);
    store.watch(this.value, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const { index, value } = this;
    if (store.isFixed(index)) return concluded(store.fix(value, this.#table[store.min(index) - 1]));
    store.spend(this.#table.length >> 4);
    const narrow = store.max(value) - store.min(value) < 32;
    if (!(narrow ? this.#pruneInOneWord(store) : this.#pruneInWindows(store))) {
      return Outcome.Failed;
    }
    return store.isFixed(value) ? Outcome.Entailed : Outcome.Fixpoint;
  }

  /** The usual case deep in a search, when the values left are close together. */
  #pruneInOneWord(store: Store): boolean {
    const { index, value } = this;
    const table = this.#table;
    const least = store.min(value);
    const present = store.bitsAt(value, least);
    let supported = 0;
    for (let from = store.min(index); from <= store.max(index); from += 32) {
      let unwanted = 0;
      for (let bits = store.bitsAt(index, from); bits !== 0; bits &= bits - 1) {
        const place = table[from + lowestBit(bits) - 1] - least;
        const found = (present >> place) & +(place >= 0) & +(place < 32);
        supported |= found << place;
        unwanted |= bits & -bits & (found - 1);
      }
      if (unwanted !== 0 && !store.removeBits(index, from, unwanted)) return false;
    }
    return supported === present || store.removeBits(value, least, present ^ supported);
  }

  #findWindows(): void {
    this.#starts = Array.from(new Set(this.#table.map((entry) => entry & ~31)));
    const windowAt = new Map(this.#starts.map((start, window) => [start, window]));
    this.#windows = this.#table.map((entry) => windowAt.get(entry & ~31)!);
    this.#unsupported = this.#starts.slice();
    this.#present = this.#starts.slice();
  }

  #pruneInWindows(store: Store): boolean {
    if (this.#starts === NOT_YET) this.#findWindows();
    const { index, value } = this;
    const table = this.#table;
    const starts = this.#starts;
    const windows = this.#windows;
    const present = this.#present;
    const unsupported = this.#unsupported;
    for (let window = 0; window < starts.length; window++) {
      unsupported[window] = present[window] = store.bitsAt(value, starts[window]);
    }
    for (let from = store.min(index) & ~31; from <= store.max(index); from += 32) {
      let unwanted = 0;
      for (let bits = store.bitsAt(index, from); bits !== 0; bits &= bits - 1) {
        const position = from + lowestBit(bits) - 1;
        const window = windows[position];
        const found = (present[window] >> table[position]) & 1;
        unsupported[window] &= ~(1 << table[position]);
        unwanted |= bits & -bits & (found - 1);
      }
      if (unwanted !== 0 && !store.removeBits(index, from, unwanted)) return false;
    }
    for (let window = 0; window < starts.length; window++) {
      const unwanted = unsupported[window];
      if (unwanted !== 0 && !store.removeBits(value, starts[window], unwanted)) return false;
    }
    return true;
  }

  describe(): Description {
    return call("element", { variable: this.index }, this.#table, {
      variable: this.value,
    });
  }
}
