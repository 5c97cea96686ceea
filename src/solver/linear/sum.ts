import type { LinearTerm, Relation } from "../description.ts";
import { type Outcome, type Store, Wake } from "../store.ts";

/** A relation with 0 that can be enforced: those that can be posted, and their negations. */
export type Comparison = Relation | ">";

export const NEGATION = { "=": "\\=", "\\=": "=", "=<": ">" } as const;

/** A linear term with its own arithmetic, which a propagator compares with 0. */
export interface Sum {
  readonly term: LinearTerm;
  /** Called once, when the propagator is posted. */
  attach(store: Store): void;
  /** Whether the relation holds, if the bounds tell. */
  decide(store: Store, relation: Relation): boolean | undefined;
  enforce(store: Store, comparison: Comparison): Outcome;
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
