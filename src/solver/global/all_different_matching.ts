import { lowestBit } from "../bits.ts";
import { call, type Description } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";
import { Components } from "./support/components.ts";
import { Matching } from "./support/matching.ts";
import { ForwardChecking, repeatsBeyond, Rivals } from "./support/rivals.ts";
import { unlisted } from "./support/variables.ts";

/**
 * Posts that the variables all differ, with domain consistency. Described as
 * `matched_alldifferent(Variables)`, if `listed`.
 */
export function postAllDifferentByMatching(
  store: Store,
  variables: readonly IntVar[],
  listed = true,
): boolean {
  if (repeatsBeyond(store, variables, 1)) return false;
  const rivals = new Rivals(store, variables, 1);
  const propagator = new MatchedAllDifferent(rivals);
  store.post(new ForwardChecking(rivals));
  return store.post(listed ? propagator : unlisted(propagator));
}

/** A different value from the domain of each variable, if there are such. */
export function findMatching(store: Store, variables: readonly IntVar[]): number[] | undefined {
  const matching = new Matching(new Rivals(store, variables, 1));
  if (!matching.find(store, variables.length - 1)) return undefined;
  const values = variables.map((_, place) => matching.valueAt(place));
  const taken = new Set(values.filter((_, place) => matching.domains.isLoaded(place)));
  variables.forEach((x, place) => {
    if (matching.domains.isLoaded(place)) return;
    // It has a value for every variable, so one is left.
    values[place] = store.min(x);
    while (taken.has(values[place])) values[place] = store.next(x, values[place]);
    taken.add(values[place]);
  });
  return values;
}

/**
 * Régin's algorithm (AAAI 1994), on a graph of the variables alone. An arc leads from each to the
 * owners of its values, and one more node owns the values that are free. A variable can take
 * another's value only if the two lie on a cycle.
 */
class MatchedAllDifferent implements Propagator {
  readonly cost = Cost.High;
  readonly #matching: Matching;
  readonly #graph: Components;

  constructor(readonly rivals: Rivals) {
    this.#matching = new Matching(rivals);
    this.#graph = new Components(rivals.variables.length + 1);
  }

  subscribe(store: Store): void {
    for (const x of this.rivals.variables) store.watch(x, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const { rivals } = this;
    const count = rivals.count(store);
    if (count <= 1) return Outcome.Entailed;
    store.spend(count >> 2);
    const limit = rivals.hallSetLimit(store);
    if (limit === 0) return Outcome.Fixpoint;
    if (!this.#matching.find(store, limit)) return Outcome.Failed;
    this.#findComponents(count);
    store.spend(this.#graph.arcCount >> 2);
    for (let owner = 0; owner < count; owner++) {
      if (this.#graph.together(owner, count)) continue;
      const value = this.#matching.valueAt(owner);
      for (let place = 0; place < count; place++) {
        if (this.#graph.together(place, owner)) continue;
        if (!store.remove(rivals.at(place), value)) return Outcome.Failed;
      }
    }
    return Outcome.Fixpoint;
  }

  describe(store: Store): Description | undefined {
    if (this.rivals.count(store) <= 1) return undefined;
    return call("matched_alldifferent", this.rivals.describe(store));
  }

  /** The node after the rivals owns the free values. A large domain always has one of those. */
  #findComponents(count: number): void {
    const graph = this.#graph;
    const { domains, owners } = this.#matching;
    const { starts, slots, words } = domains;
    graph.reset(count + 1);
    for (let place = 0; place < count; place++) {
      graph.addArc(count, place);
      if (this.#hasFreeValue(place)) {
        graph.addArc(place, count);
        continue;
      }
      for (let entry = starts[place]; entry < starts[place + 1]; entry++) {
        const slot = slots[entry];
        for (let bits = words[entry]; bits !== 0; bits &= bits - 1) {
          graph.addArc(place, owners[slot << 5 | lowestBit(bits)]);
        }
      }
    }
    graph.find();
  }

  #hasFreeValue(place: number): boolean {
    const { domains, taken } = this.#matching;
    for (let entry = domains.starts[place]; entry < domains.starts[place + 1]; entry++) {
      if ((domains.words[entry] & ~taken[domains.slots[entry]]) !== 0) return true;
    }
    return !domains.isLoaded(place);
  }
}
