import type { Box, Frame } from "./frame.ts";
import type { Port } from "./observer.ts";
import { tabulate } from "./table.ts";

export interface Counts {
  /** The constraint as written, after its file and line. */
  readonly label: string;
  runs: number;
  prunings: number;
  failures: number;
}

/** The work of constraints, added up for each place in the program that posts one. */
export class Tally {
  readonly #counts = new Map<object, Counts>();

  /** What a woken goal posts counts for the constraint that it is part of. */
  of(constraint: Frame): Counts {
    const { site, goal, link } = constraint.owner ?? constraint;
    let counts = this.#counts.get(site.parts.key);
    if (counts === undefined) {
      const label = located(site.location, site.text(goal, link.module));
      this.#counts.set(site.parts.key, counts = { label, runs: 0, prunings: 0, failures: 0 });
    }
    return counts;
  }

  /** Counts the runs and failures of constraints that are written in Prolog. */
  port(port: Port, box: Box): void {
    if (port === "RESUME") this.of(box).runs++;
    else if (port === "FAIL" && box.owner !== box.parent?.owner) this.of(box).failures++;
  }

  /** A table of the constraints that have any of `columns`, by the first column, at most `limit`. */
  table(columns: readonly Exclude<keyof Counts, "label">[], limit = Infinity): string[] {
    const rows = [...this.#counts.values()].filter((it) => columns.some((key) => it[key] > 0))
      .sort((a, b) => b[columns[0]] - a[columns[0]]).slice(0, limit)
      .map((counts) => [...columns.map((key) => String(counts[key])), counts.label]);
    return rows.length === 0 ? [] : tabulate([[...columns, "constraint"], ...rows], columns.length);
  }
}

export function located(location: string | undefined, text: string): string {
  return location === undefined ? text : `${location}: ${text}`;
}
