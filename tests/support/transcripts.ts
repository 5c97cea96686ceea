import assert from "node:assert/strict";

/** Seconds after which a goal is taken to hang. */
export const GOAL_TIMEOUT = 120;

const MAX_SHOWN = 20;

export function assertNoDifferences(differences: readonly string[]): void {
  assert.ok(
    differences.length === 0,
    `${differences.length} answers differ (- expected, + actual)\n\n` +
      differences.slice(0, MAX_SHOWN).join("\n"),
  );
}
