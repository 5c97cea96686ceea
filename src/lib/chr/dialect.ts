/** Where lib(chr) and lib(ech) differ. All else is one implementation. */

import { type Atom, atom } from "../../terms/term.ts";
import type { Rule } from "./rule.ts";

export interface Dialect {
  /** The operator between a rule's name and the rule. */
  readonly namer: Atom;
  /** The priority at which a constraint wakes, unless its declaration says otherwise. */
  readonly priority: number;
  /** Whether a new constraint runs at that priority too, and not at its caller's. */
  readonly postsAtPriority: boolean;
  /** Whether the bodies of rules that keep the active constraint wait until it has tried all. */
  readonly defersBodies: boolean;
  /** Whether a woken constraint goes if it has become the same as another. */
  readonly rechecksDuplicates: boolean;
  /** Whether the whole store is searched from its newest constraint. A variable's always are. */
  readonly newestFirst: boolean;
  /** Whether files are in the `.chr` format, with declarations as clauses and with labeling. */
  readonly chrFiles: boolean;
  /** A constraint tries the heads of lower rank first, and those of equal rank as written. */
  rank(rule: Rule, head: number): number;
}

export const CHR: Dialect = {
  namer: atom("@"),
  priority: 3,
  postsAtPriority: false,
  defersBodies: true,
  rechecksDuplicates: true,
  newestFirst: false,
  chrFiles: true,
  // Simplification, simpagation and propagation, and within each the cheaper case first.
  rank({ heads, kept }, head) {
    const partnered = heads.length > 1 ? 1 : 0;
    if (kept === 0) return partnered;
    if (kept < heads.length) return head < kept ? 3 : 2;
    return 4 + partnered;
  },
};

export const ECH: Dialect = {
  namer: atom("::="),
  priority: 9,
  postsAtPriority: true,
  defersBodies: false,
  rechecksDuplicates: false,
  newestFirst: true,
  chrFiles: false,
  // Rule by rule: the removed heads from the left, then the kept ones from the right.
  rank: ({ number, kept }, head) => number + (head < kept ? 1 / (head + 2) : 0),
};
