import type { Relation } from "../description.ts";
import { Wake } from "../propagator.ts";

/** A relation with 0 that can be enforced: those that can be posted, and their negations. */
export type Comparison = Relation | ">";

export function negation(relation: Relation): Comparison {
  return relation === "=<" ? ">" : relation === "=" ? "\\=" : "=";
}

/** The events of a variable that matter to a relation, given the sign of its coefficient. */
export function eventsFor(relation: Relation, positive: boolean): Wake {
  if (relation === "=") return Wake.Bounds;
  if (relation === "\\=") return Wake.Fixed;
  return (positive ? Wake.Min : Wake.Max) | Wake.Fixed;
}

/** What the least and the greatest value of a term say about its relation with 0. */
export function decideOnBounds(
  relation: Relation,
  min: number | bigint,
  max: number | bigint,
): boolean | undefined {
  if (relation === "=<") return min > 0 ? false : max <= 0 ? true : undefined;
  if (min > 0 || max < 0) return relation !== "=";
  return min >= max ? relation === "=" : undefined;
}
