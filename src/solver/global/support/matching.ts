import { lowestBit } from "../../bits.ts";
import type { Store } from "../../store.ts";
import { withRoom } from "./arrays.ts";
import { DomainWords } from "./domain_words.ts";
import type { Rivals } from "./rivals.ts";

const UNMATCHED = -1;

/**
 * Gives a different value to each rival that has a small domain. It starts from the last matching,
 * which backtracking leaves valid, and extends it along shortest augmenting paths.
 */
export class Matching {
  readonly domains: DomainWords;
  /** By slot of `domains`: the values that are matched. */
  taken: Int32Array = new Int32Array(0);
  /** By number of a matched value: the place of its rival. */
  owners: Int32Array = new Int32Array(0);
  /** By place: the number of its value. */
  readonly #mates: Int32Array;
  /** By index of the variable: its value in the last matching. */
  readonly #remembered: Int32Array;
  /** The search for a path: the values seen by slot, and by place the rival that wants its value. */
  #seen: Int32Array = new Int32Array(0);
  readonly #wantedBy: Int32Array;
  readonly #queue: Int32Array;

  constructor(readonly rivals: Rivals) {
    const { length } = rivals.variables;
    this.domains = new DomainWords(rivals);
    this.#mates = new Int32Array(length);
    this.#remembered = new Int32Array(length);
    this.#wantedBy = new Int32Array(length);
    this.#queue = new Int32Array(length);
  }

  /** Matches the rivals with up to `maxSize` values. Returns false if that is impossible. */
  find(store: Store, maxSize: number): boolean {
    const { domains, rivals } = this;
    const count = rivals.count(store);
    domains.load(store, maxSize);
    this.taken = withRoom(this.taken, domains.slotCount);
    this.owners = withRoom(this.owners, 32 * domains.slotCount);
    this.#seen = withRoom(this.#seen, domains.slotCount);
    for (let slot = 0; slot < domains.slotCount; slot++) this.taken[slot] = 0;
    for (let place = 0; place < count; place++) {
      const value = this.valueAt(place);
      this.#mates[place] = UNMATCHED;
      if (!domains.isLoaded(place) || !store.contains(rivals.at(place), value)) continue;
      const number = domains.numberOf(value);
      if ((this.taken[number >> 5] & 1 << number) === 0) this.#match(place, number);
    }
    for (let place = 0; place < count; place++) {
      if (this.#mates[place] !== UNMATCHED || !domains.isLoaded(place)) continue;
      if (!this.#augment(place)) return false;
    }
    return true;
  }

  valueAt(place: number): number {
    return this.#remembered[this.rivals.order[place]];
  }

  #match(place: number, number: number): void {
    this.#mates[place] = number;
    this.owners[number] = place;
    this.taken[number >> 5] |= 1 << number;
    this.#remembered[this.rivals.order[place]] = this.domains.valueNumbered(number);
  }

  #augment(root: number): boolean {
    const { starts, slots, words, slotCount } = this.domains;
    const seen = this.#seen;
    const queue = this.#queue;
    for (let slot = 0; slot < slotCount; slot++) seen[slot] = 0;
    queue[0] = root;
    for (let head = 0, tail = 1; head < tail; head++) {
      const place = queue[head];
      for (let entry = starts[place]; entry < starts[place + 1]; entry++) {
        const slot = slots[entry];
        const free = words[entry] & ~this.taken[slot];
        if (free !== 0) {
          this.#shift(place, slot << 5 | lowestBit(free));
          return true;
        }
        for (let bits = words[entry] & ~seen[slot]; bits !== 0; bits &= bits - 1) {
          const owner = this.owners[slot << 5 | lowestBit(bits)];
          this.#wantedBy[owner] = place;
          queue[tail++] = owner;
        }
        seen[slot] |= words[entry];
      }
    }
    return false;
  }

  /** Gives a free value to the end of a path. Each rival on it hands its own to the one before. */
  #shift(end: number, free: number): void {
    for (let place = end, number = free; number !== UNMATCHED; place = this.#wantedBy[place]) {
      const released = this.#mates[place];
      this.#match(place, number);
      number = released;
    }
  }
}
