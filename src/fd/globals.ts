/** The constraints on lists of values of any kind. */

import type { Builtins } from "../engine/builtin.ts";
import { postAllDifferent, postAtMost, postElement } from "../solver/mod.ts";
import { instantiationFault } from "../terms/errors.ts";
import { expectInt } from "../terms/expect.ts";
import { listOf } from "../terms/lists.ts";
import { deref, struct, type Term, Var } from "../terms/term.ts";
import type { Bridge } from "./bridge.ts";
import { postDifferent } from "./comparisons.ts";
import { DomainTerm } from "./domain_term.ts";
import { constraints } from "./posting.ts";
import {
  awaitDomains,
  expectGround,
  isFree,
  itemsOf,
  restrict,
  valueVariables,
} from "./variables.ts";

/**
 * The items that can be constrained now. If some have no domain yet, `goal` is delayed to post the
 * constraint again when they do.
 */
function knownItems(fd: Bridge, items: Term[], name: string, ...args: Term[]): Term[] {
  if (!items.some(isFree)) return items;
  awaitDomains(fd, struct(name, ...args), items.filter(isFree));
  return items.filter((item) => !isFree(deref(item)));
}

function allDifferent(fd: Bridge, list: Term): boolean {
  const items = knownItems(fd, itemsOf(fd.m, list), "alldifferent", list);
  return postAllDifferent(fd.store, valueVariables(fd, items));
}

function outOf(fd: Bridge, term: Term, list: Term): boolean {
  const items = itemsOf(fd.m, list);
  if (isFree(term)) return awaitDomains(fd, struct("outof", term, list), [term]);
  return knownItems(fd, items, "outof", term, listOf(items.filter(isFree)))
    .every((item) => postDifferent(fd, term, item));
}

function atMost(fd: Bridge, limit: Term, list: Term, value: Term): boolean {
  const count = expectInt(limit);
  if (value instanceof Var) throw instantiationFault();
  const items = knownItems(fd, itemsOf(fd.m, list), "atmost", limit, list, value);
  const variables = valueVariables(fd, items.concat(value));
  const code = fd.store.min(variables.pop()!);
  return postAtMost(fd.store, count, variables, code);
}

function element(fd: Bridge, index: Term, list: Term, value: Term): boolean {
  const { store, symbols } = fd;
  const items = itemsOf(fd.m, list).map(expectGround);
  const entries = DomainTerm.of(symbols, items);
  const positions = DomainTerm.interval(symbols, 1, items.length);
  // This refuses integers that would be mistaken for the symbols beside them.
  entries.codes();
  if (!restrict(fd, index, positions) || !restrict(fd, deref(value), entries)) return false;
  const table = items.map((item) => typeof item === "number" ? item : symbols.intern(item));
  const [x, y] = valueVariables(fd, [deref(index), deref(value)]);
  return postElement(store, x, table, y);
}

export const GLOBAL_BUILTINS: Builtins = constraints({
  "alldifferent/1": allDifferent,
  "alldistinct/1": allDifferent,
  "outof/2": outOf,
  "atmost/3": atMost,
  "element/3": element,
});
