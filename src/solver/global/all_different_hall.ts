import { countBits } from "../bits.ts";
import { call, type Description } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import { sortBy, withRoom } from "./support/arrays.ts";
import { DomainWords } from "./support/domain_words.ts";
import { ForwardChecking, repeatsBeyond, Rivals } from "./support/rivals.ts";
import { unlisted, withoutRepeats } from "./support/variables.ts";

/**
 * Posts that no value is taken by more than `capacity` of the variables. It is bounds-consistent,
 * and makes holes too. Described as `alldifferent(Variables, Capacity)`, if `listed`.
 */
export function postAllDifferentByHallSets(
  store: Store,
  variables: readonly IntVar[],
  capacity = 1,
  listed = true,
): boolean {
  if (variables.length <= capacity) return true;
  if (repeatsBeyond(store, variables, capacity)) return false;
  const rivals = new Rivals(store, withoutRepeats(store, variables), capacity);
  if (capacity === 1) store.post(new ForwardChecking(rivals));
  const propagator = new HallSets(rivals);
  return store.post(listed ? propagator : unlisted(propagator));
}

/** Where a rival stands in a run: in no Hall set, in the one being gathered, or in a finished one. */
const LOOSE = 0;
const GATHERED = 1;
const SETTLED = 2;

/**
 * Puget's quadratic sweep (AAAI 1998). From each lower bound it gathers the variables in order of
 * their upper bounds, until they use up their values. It counts the values in their domains, not
 * in the interval around them, and so finds every Hall interval and many Hall sets with gaps.
 */
class HallSets implements Propagator {
  readonly cost = Cost.High;
  readonly #domains: DomainWords;
  readonly #keys: Float64Array;
  /** By place. */
  readonly #mins: Int32Array;
  readonly #standing: Uint8Array;
  /** The values gathered so far, by slot, and the slots that hold any. */
  #union: Int32Array = new Int32Array(0);
  #usedSlots: Int32Array = new Int32Array(0);
  #usedCount = 0;
  #pruned = false;

  constructor(readonly rivals: Rivals) {
    const { length } = rivals.variables;
    this.#domains = new DomainWords(rivals);
    this.#keys = new Float64Array(length);
    this.#mins = new Int32Array(length);
    this.#standing = new Uint8Array(length);
  }

  subscribe(store: Store): void {
    for (const x of this.rivals.variables) store.watch(x, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const count = this.rivals.count(store);
    if (count <= this.rivals.capacity) return Outcome.Entailed;
    store.spend(count >> 2);
    const limit = this.rivals.hallSetLimit(store);
    if (limit === 0) return Outcome.Fixpoint;
    this.#load(store, count, limit);
    this.#pruned = false;
    for (let from = this.#minBelow(Infinity, count); from > -Infinity;) {
      if (!this.#sweep(store, from, count, limit)) return Outcome.Failed;
      from = this.#minBelow(from, count);
    }
    return this.#pruned ? Outcome.Unfinished : Outcome.Fixpoint;
  }

  describe(store: Store): Description | undefined {
    const { rivals } = this;
    const done = rivals.count(store) <= rivals.capacity ||
      rivals.variables.every((x) => store.isFixed(x));
    return done ? undefined : call("alldifferent", rivals.describe(store), rivals.capacity);
  }

  #load(store: Store, count: number, limit: number): void {
    const { rivals } = this;
    for (let place = 0; place < count; place++) {
      const x = rivals.at(place);
      // Among equal upper bounds, the narrower and then the smaller domain comes first.
      const width = Math.min(store.max(x) - store.min(x), 1023);
      this.#keys[rivals.order[place]] = (store.max(x) * 1024 + width) * 1024 +
        Math.min(store.size(x), 1023);
    }
    sortBy(rivals.order, this.#keys, count);
    for (let place = 0; place < count; place++) {
      this.#mins[place] = store.min(rivals.at(place));
      this.#standing[place] = LOOSE;
    }
    this.#domains.load(store, limit);
    this.#union = withRoom(this.#union, this.#domains.slotCount);
    this.#usedSlots = withRoom(this.#usedSlots, this.#domains.slotCount);
  }

  /** The next lower bound to sweep from. They descend, so that inner sets are settled first. */
  #minBelow(previous: number, count: number): number {
    let greatest = -Infinity;
    for (let place = 0; place < count; place++) {
      const min = this.#mins[place];
      if (min < previous && min > greatest && this.#domains.isLoaded(place)) greatest = min;
    }
    return greatest;
  }

  #sweep(store: Store, from: number, count: number, limit: number): boolean {
    const standing = this.#standing;
    let members = 0;
    let values = 0;
    let consistent = true;
    store.spend(count >> 3);
    for (let place = 0; place < count && values <= limit && consistent; place++) {
      if (this.#mins[place] < from || standing[place] === SETTLED) continue;
      if (!this.#domains.isLoaded(place)) break;
      standing[place] = GATHERED;
      values += this.#gather(place);
      if (++members < values * this.rivals.capacity) continue;
      consistent = this.#reserve(store, count);
      this.#release(count, SETTLED);
      members = values = 0;
    }
    this.#release(count, LOOSE);
    return consistent;
  }

  /** Adds a domain to the union, and returns how many of its values are new. */
  #gather(place: number): number {
    const { starts, slots, words } = this.#domains;
    const union = this.#union;
    let added = 0;
    for (let entry = starts[place]; entry < starts[place + 1]; entry++) {
      const slot = slots[entry];
      if (union[slot] === 0) this.#usedSlots[this.#usedCount++] = slot;
      added += countBits(words[entry] & ~union[slot]);
      union[slot] |= words[entry];
    }
    return added;
  }

  /** Takes the gathered values from the variables outside the set. */
  #reserve(store: Store, count: number): boolean {
    for (let place = 0; place < count; place++) {
      if (this.#standing[place] === GATHERED) continue;
      const x = this.rivals.at(place);
      const size = store.size(x);
      for (let i = 0; i < this.#usedCount; i++) {
        const slot = this.#usedSlots[i];
        if (!store.removeBits(x, this.#domains.valueNumbered(slot << 5), this.#union[slot])) {
          return false;
        }
      }
      if (store.size(x) < size) this.#pruned = true;
    }
    return true;
  }

  /** Empties the set being gathered, and gives its members a new standing. */
  #release(count: number, standing: number): void {
    while (this.#usedCount > 0) this.#union[this.#usedSlots[--this.#usedCount]] = 0;
    for (let place = 0; place < count; place++) {
      if (this.#standing[place] === GATHERED) this.#standing[place] = standing;
    }
  }
}
