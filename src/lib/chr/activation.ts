/** What a new or woken constraint does: it tries each of its occurrences with all partners. */

import { type Continuation, continuation, type Step } from "../../engine/continuation.ts";
import type { Machine } from "../../engine/machine.ts";
import { buildAll, type Environment } from "../../engine/template.ts";
import type { Constraint } from "./constraint.ts";
import { ifEntailed } from "./guard.ts";
import { hasFired, recordFiring } from "./history.ts";
import type { Occurrence, Partner } from "./occurrence.ts";
import { callPart, type Guard, type Rule } from "./rule.ts";
import { hasArguments, type Store } from "./store.ts";

/** How many matches of a head are tried before the machine gets a turn. */
const STRIDE = 4096;

/** What a test returns when it has succeeded at once. It is never resumed. */
const PASSED = continuation(() => null);

/** The place that the search for one partner has reached. */
interface Cursor {
  readonly items: readonly Constraint[];
  next: number;
  readonly end: number;
  readonly step: number;
}

/**
 * A search that stops to run guards and bodies. Backtracking into a body resumes it again, so it
 * goes on in a copy whenever a body has left a choice point.
 */
export class Activation {
  readonly #m: Machine;
  readonly #store: Store;
  readonly #active: Constraint;
  /** What follows the search: the deferred bodies, then the caller. */
  #k: Continuation;
  #untried = 0;
  #occurrence: Occurrence | undefined;
  #env: Environment = [];
  /** The constraints matched so far, by their places in the rule. */
  #heads: Constraint[] = [];
  /** One for each partner. The search is at `#depth`, and below 0 between occurrences. */
  #cursors: Cursor[] = [];
  #depth = -1;

  constructor(m: Machine, store: Store, active: Constraint, k: Continuation) {
    this.#m = m;
    this.#store = store;
    this.#active = active;
    this.#k = k;
  }

  run(): Step {
    const active = this.#active;
    const { occurrences } = active.type;
    for (let steps = 0; steps < STRIDE; steps++) {
      let matched: boolean;
      if (this.#depth >= 0) matched = this.#findPartner();
      else if (this.#untried < occurrences.length) {
        matched = this.#enter(occurrences[this.#untried++]);
      } else {
        this.#store.add(active);
        return this.#k;
      }
      if (!matched) continue;
      const { rule } = this.#occurrence!;
      if (rule.kept === rule.heads.length && hasFired(rule, this.#heads, active)) continue;
      const { guard } = rule;
      const holds = guard === undefined || this.#decide(guard);
      if (holds === undefined) return this.#tryGuard(rule, guard!);
      if (holds) return this.#fire(rule);
    }
    this.#store.add(active);
    this.#m.fuel = 0;
    return this.#resumption();
  }

  /** Starts on an occurrence. True if all heads of its rule are matched. */
  #enter(occurrence: Occurrence): boolean {
    if (!occurrence.matches(this.#active.args, this.#env)) return false;
    this.#occurrence = occurrence;
    this.#heads[occurrence.head] = this.#active;
    return this.#descend(occurrence.partners);
  }

  /** Looks for the next match of one partner. True if all heads are matched. */
  #findPartner(): boolean {
    const cursor = this.#cursors[this.#depth];
    const { partners } = this.#occurrence!;
    const partner = partners[this.#depth];
    while (cursor.next !== cursor.end) {
      const candidate = cursor.items[cursor.next];
      cursor.next += cursor.step;
      if (!candidate.alive || candidate.type !== partner.type) continue;
      if (this.#isMatched(candidate) || !partner.matches(candidate.args, this.#env)) continue;
      this.#heads[partner.head] = candidate;
      return this.#descend(partners);
    }
    this.#depth--;
    return false;
  }

  #isMatched(candidate: Constraint): boolean {
    for (let i = 0; i < this.#depth; i++) {
      if (this.#heads[this.#occurrence!.partners[i].head] === candidate) return true;
    }
    return candidate === this.#active;
  }

  /** Opens the search for the next partner. True if there is none to look for. */
  #descend(partners: readonly Partner[]): boolean {
    if (this.#depth + 1 === partners.length) return true;
    const partner = partners[this.#depth + 1];
    const bucket = partner.candidates(this.#m, this.#env);
    if (bucket === undefined) return false;
    const { items, size } = bucket;
    this.#cursors[++this.#depth] = partner.takesNewestFirst(this.#env)
      ? { items, next: size - 1, end: -1, step: -1 }
      : { items, next: 0, end: size, step: 1 };
    return false;
  }

  /** Runs a plain test on the spot. `undefined` if it needs the machine's loop after all. */
  #decide(guard: Guard): boolean | undefined {
    if (!guard.isTest) return undefined;
    const m = this.#m;
    const { choice } = m;
    const step = this.#callGuard(guard, PASSED);
    const hasAlternatives = m.choice !== choice;
    if (hasAlternatives) m.cutTo(choice);
    if (step === PASSED) return true;
    return step === null && !hasAlternatives ? false : undefined;
  }

  #callGuard(guard: Guard, k: Continuation): Step {
    const { locals } = guard;
    for (let i = 0; i < locals.length; i++) this.#env[locals[i]] = this.#m.newVar();
    return callPart(guard, this.#env, k);
  }

  #tryGuard(rule: Rule, guard: Guard): Step {
    if (guard.watched) this.#store.add(this.#active);
    return ifEntailed(
      this.#m,
      guard.watched ? this.#store : undefined,
      (k) => this.#callGuard(guard, k),
      () => this.#fire(rule),
      continuation(() => this.run()),
    );
  }

  #fire(rule: Rule): Step {
    const active = this.#active;
    const heads = this.#heads;
    const { body, kept, repost, heads: { length: count } } = rule;
    const reposted = repost && buildAll(this.#m, repost.args, this.#env);
    let stayed = 0;
    for (let i = kept; i < count; i++) {
      const stays = reposted && heads[i].type === repost.type && hasArguments(heads[i], reposted);
      if (stays && stayed === 0) stayed = 1;
      else this.#store.remove(heads[i]);
    }
    if (active.alive) this.#store.add(active);
    if (kept === count) recordFiring(this.#m, rule, heads);
    if (body === undefined) return active.alive ? this.#resumption() : this.#k;

    const env = this.#env;
    if (repost !== undefined) env[repost.slot] = stayed;
    const k = this.#k;
    if (!active.alive) return callPart(body, env, k);
    if (!active.type.dialect.defersBodies || this.#occurrence!.head >= kept) {
      return callPart(body, env, this.#resumption());
    }
    const matched = env.slice();
    this.#k = continuation(() => callPart(body, matched, k));
    return this.#resumption();
  }

  /** Goes on with the search, past whichever matched constraints have gone in the meantime. */
  #resumption(): Continuation {
    const { choice } = this.#m;
    return continuation(() => {
      if (!this.#active.alive) return this.#k;
      const search = this.#m.choice === choice ? this : this.#copy();
      for (let i = 0; i < search.#depth; i++) {
        if (!search.#heads[search.#occurrence!.partners[i].head].alive) search.#depth = i;
      }
      return search.run();
    });
  }

  #copy(): Activation {
    const copy = new Activation(this.#m, this.#store, this.#active, this.#k);
    copy.#untried = this.#untried;
    copy.#occurrence = this.#occurrence;
    copy.#env = this.#env.slice();
    copy.#heads = this.#heads.slice();
    copy.#cursors = this.#cursors.map((cursor) => ({ ...cursor }));
    copy.#depth = this.#depth;
    return copy;
  }
}
