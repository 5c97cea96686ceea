import type { Store } from "../../store.ts";
import { withRoom } from "./arrays.ts";
import type { Rivals } from "./rivals.ts";

const VACANT = -1;

/**
 * A copy of the small domains among some rivals, as sparse bit sets over one compact numbering of
 * their values, however far apart those lie. Each run of 32 values that is in use gets a slot, and
 * a domain is a row of entries, each a slot and the word of bits that the domain has there.
 */
export class DomainWords {
  /** The row of the rival at `place` has the entries from `starts[place]` to `starts[place + 1]`. */
  readonly starts: Int32Array;
  slots: Int32Array = new Int32Array(0);
  words: Int32Array = new Int32Array(0);
  /** A power of two. */
  slotCount = 0;
  /** A hash table of the runs, counted from `#base`. Its positions are the slots. */
  #runs: Int32Array = new Int32Array(0);
  #base = 0;

  constructor(readonly rivals: Rivals) {
    this.starts = new Int32Array(rivals.variables.length + 1);
  }

  /** Copies the domains of up to `maxSize` values. The others get empty rows. */
  load(store: Store, maxSize: number): void {
    const { rivals, starts } = this;
    const count = rivals.count(store);
    this.#prepare(store, maxSize);
    let entry = 0;
    for (let place = 0; place < count; place++) {
      const x = rivals.at(place);
      starts[place] = entry;
      if (store.size(x) > maxSize) continue;
      for (let value = store.min(x);;) {
        const run = (value - this.#base) >>> 5;
        const first = this.#base + 32 * run;
        this.slots[entry] = this.#slotOf(run);
        this.words[entry++] = store.bitsAt(x, first);
        if (first + 31 >= store.max(x)) break;
        value = store.next(x, first + 31);
      }
    }
    starts[count] = entry;
    store.spend(entry);
  }

  isLoaded(place: number): boolean {
    return this.starts[place] < this.starts[place + 1];
  }

  /** The number of a value in one of the rows: 32 times its slot, plus its bit. */
  numberOf(value: number): number {
    const offset = value - this.#base;
    return this.#slotOf(offset >>> 5) << 5 | offset & 31;
  }

  valueNumbered(number: number): number {
    return this.#base + 32 * this.#runs[number >> 5] + (number & 31);
  }

  #prepare(store: Store, maxSize: number): void {
    const { rivals } = this;
    let min = 0;
    let max = 0;
    let entries = 0;
    for (let place = rivals.count(store) - 1; place >= 0; place--) {
      const x = rivals.at(place);
      const size = store.size(x);
      if (size > maxSize) continue;
      if (entries === 0 || store.min(x) < min) min = store.min(x);
      if (entries === 0 || store.max(x) > max) max = store.max(x);
      entries += Math.min(size, ((store.max(x) - store.min(x)) >>> 5) + 2);
    }
    this.#base = min;
    this.slotCount = 1 << (32 - Math.clz32(Math.min((max - min) >>> 5, 2 * entries)));
    this.slots = withRoom(this.slots, entries);
    this.words = withRoom(this.words, entries);
    this.#runs = withRoom(this.#runs, this.slotCount);
    for (let slot = 0; slot < this.slotCount; slot++) this.#runs[slot] = VACANT;
  }

  #slotOf(run: number): number {
    const runs = this.#runs;
    const mask = this.slotCount - 1;
    let slot = run <= mask ? run : (Math.imul(run, 0x9e3779b1) >>> 8) & mask;
    while (runs[slot] !== run && runs[slot] !== VACANT) slot = (slot + 1) & mask;
    runs[slot] = run;
    return slot;
  }
}
