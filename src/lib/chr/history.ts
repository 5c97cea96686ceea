/**
 * The propagation history: a rule fires once for the same constraints in the same places.
 *
 * Constraints that were ground when stored never wake, so only the youngest of them could meet the
 * others in its one search. It fires the rule for all, and nothing needs to be recorded.
 */

import type { Machine } from "../../engine/machine.ts";
import type { Constraint } from "./constraint.ts";
import type { Rule } from "./rule.ts";

// `heads` may be longer than the rule's.

function youngest(rule: Rule, heads: readonly Constraint[]): Constraint {
  let found = heads[0];
  for (let i = 1; i < rule.heads.length; i++) if (heads[i].id > found.id) found = heads[i];
  return found;
}

function mayWake(rule: Rule, heads: readonly Constraint[]): boolean {
  for (let i = 0; i < rule.heads.length; i++) if (heads[i].suspension !== undefined) return true;
  return false;
}

function keyOf(rule: Rule, heads: readonly Constraint[]): string {
  let key = `${rule.number}`;
  for (let i = 0; i < rule.heads.length; i++) key += ` ${heads[i].number}`;
  return key;
}

/** Whether the rule has had its turn with these heads. */
export function hasFired(rule: Rule, heads: readonly Constraint[], active: Constraint): boolean {
  const keeper = youngest(rule, heads);
  return mayWake(rule, heads)
    ? keeper.history?.has(keyOf(rule, heads)) === true
    : keeper !== active;
}

/** All heads must be stored. */
export function recordFiring(m: Machine, rule: Rule, heads: readonly Constraint[]): void {
  if (!mayWake(rule, heads)) return;
  const keeper = youngest(rule, heads);
  const history = keeper.history ??= new Set();
  const key = keyOf(rule, heads);
  history.add(key);
  if (keeper.id < m.boundary) m.trail({ id: keeper.id, undo: () => history.delete(key) });
}
