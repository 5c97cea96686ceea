/** Instances too large or too varied for the harness, against plain versions of the algorithms. */

import assert from "node:assert/strict";
import { postAllDifferentByHallSets } from "../../../src/solver/global/all_different_hall.ts";
import {
  findMatching,
  postAllDifferentByMatching,
} from "../../../src/solver/global/all_different_matching.ts";
import { postSorted } from "../../../src/solver/global/sorted.ts";
import { SubsetSums } from "../../../src/solver/global/support/subset_sums.ts";
import { Domain, type IntVar, Store } from "../../../src/solver/mod.ts";
import { forSeeds, type Random } from "../../support/random.ts";
import { assignments, range } from "../harness.ts";

type Post = (store: Store, variables: IntVar[]) => boolean;

function testSeeds(name: string, count: number, check: (random: Random) => void): void {
  Deno.test(name, () => forSeeds(count, check));
}

/** The domains after propagation, or nothing on failure. */
function propagated(domains: number[][], post: Post): number[][] | undefined {
  const store = new Store();
  const variables = domains.map((values) => store.newVariableIn(Domain.of(values)));
  if (!post(store, variables) || !store.settle()) return undefined;
  return variables.map((x) => store.domain(x).values());
}

function canDiffer(domains: number[][]): boolean {
  const owners = new Map<number, number>();
  const place = (i: number, seen: Set<number>): boolean =>
    domains[i].some((value) => {
      if (seen.has(value)) return false;
      seen.add(value);
      return (!owners.has(value) || place(owners.get(value)!, seen)) && owners.set(value, i);
    });
  return domains.every((_, i) => place(i, new Set()));
}

/** The values that some all-different assignment uses. */
function supported(domains: number[][]): number[][] | undefined {
  if (!canDiffer(domains)) return undefined;
  return domains.map((values, i) => values.filter((value) => canDiffer(domains.with(i, [value]))));
}

function scatteredDomains(random: Random): number[][] {
  const spacing = random.pick([1, 7, 1024, 50_000_000]);
  const pool = range(-10, 14).map((i) => i * spacing);
  return random.list(20, () => {
    const size = random.chance(0.1) ? 60 : random.int(1, 4);
    return Domain.of(random.list(size, () => random.pick(pool))).values();
  });
}

testSeeds("matching keeps exactly the supported values, however scattered", 60, (random) => {
  const domains = scatteredDomains(random);
  assert.deepEqual(propagated(domains, postAllDifferentByMatching), supported(domains));
});

testSeeds("Hall sets remove no supported value, however scattered", 60, (random) => {
  const domains = scatteredDomains(random);
  const left = propagated(domains, postAllDifferentByHallSets);
  assert.deepEqual(left && supported(left), supported(domains));
});

testSeeds("Hall sets find every Hall interval, nested or across words", 40, (random) => {
  const domains = random.list(36, (i) => range(i - random.int(0, 2), i + random.int(0, 2)));
  assert.deepEqual(propagated(domains, postAllDifferentByHallSets), supported(domains));
});

testSeeds("findMatching gives different values from the domains, if it can", 60, (random) => {
  const domains = scatteredDomains(random);
  const store = new Store();
  const values = findMatching(store, domains.map((it) => store.newVariableIn(Domain.of(it))));
  assert.equal(values !== undefined, canDiffer(domains));
  if (values === undefined) return;
  assert.equal(new Set(values).size, domains.length);
  assert.ok(values.every((value, i) => domains[i].includes(value)));
});

testSeeds("sorted leaves exactly the bounds of the solutions", 150, (random) => {
  const xs = random.list(5, () => random.int(0, 7)).map((low) =>
    range(low, low + random.int(0, 3))
  );
  const ys = random.list(5, (i) => range(random.int(0, i + 2), random.int(i + 3, 10)));
  const solutions = assignments(xs)
    .map((values) => [...values, ...values.toSorted((a, b) => a - b)])
    .filter((values) => ys.every((domain, j) => domain.includes(values[5 + j])));
  const expected = solutions[0]?.map((_, i) => {
    const { min, max } = Domain.of(solutions.map((values) => values[i]));
    return range(min, max);
  });
  const post: Post = (store, all) => postSorted(store, all.slice(0, 5), all.slice(5));
  assert.deepEqual(propagated([...xs, ...ys], post), expected);
});

testSeeds("a range that SubsetSums misses lies between neighbouring totals", 300, (random) => {
  const sizes = random.list(random.int(1, 8), () => random.int(1, 40)).sort((a, b) => b - a);
  const sums = new SubsetSums(sizes.length);
  for (const size of sizes) sums.add(size);
  const omitted = random.int(-1, sizes.length - 1);
  const totals = Domain.of(
    sizes.filter((_, i) => i !== omitted)
      .reduce((all, size) => all.flatMap((total) => [total, total + size]), [0]),
  );
  for (let low = 1; low < totals.max; low++) {
    const high = Math.min(low + random.int(0, 3), totals.max);
    if (!sums.misses(low, high, omitted)) continue;
    assert.equal(totals.count(low, high), 0);
    assert.deepEqual([sums.below, sums.above], [totals.floor(low), totals.ceiling(high)]);
  }
});
