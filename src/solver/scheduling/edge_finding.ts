import type { IntVar, Store } from "../store.ts";
import { DisjunctiveEdgeFinding } from "./disjunctive_edge_finding.ts";
import { Schedule } from "./schedule.ts";
import { Tasks } from "./tasks.ts";

/**
 * Adds edge finding to tasks that other constraints keep from overlapping. Being implied, it is not
 * described. It is apart from mod.ts so that lib(fd) loads none of the other rules.
 */
export function postEdgeFinding(
  store: Store,
  allStarts: readonly IntVar[],
  allDurations: readonly number[],
): boolean {
  const starts = allStarts.filter((_, i) => allDurations[i] > 0);
  if (starts.length < 3) return true;
  const durations = allDurations.filter((it) => it > 0).map((it) => store.constant(it));
  return store.post(
    new Schedule(new Tasks(store, { starts, durations }), {
      rules: [new DisjunctiveEdgeFinding(undefined)],
      others: [],
      retires: true,
      describe: () => undefined,
    }),
  );
}
