/** Labeling, in the solver's own search, and the choice of the next variable. */

import { Diagnostics } from "../builtins/loading/diagnostics.ts";
import { type Builtin, type Builtins, control, det } from "../engine/builtin.ts";
import { type Continuation, continuation, FAILURE, type Step } from "../engine/continuation.ts";
import type { Machine } from "../engine/machine.ts";
import type { Module } from "../engine/modules.ts";
import { type IntVar, Search, Step as SearchStep, ValueSearch } from "../solver/mod.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { instantiationFault, typeError } from "../terms/errors.ts";
import { unexpected } from "../terms/expect.ts";
import { tailOf } from "../terms/lists.ts";
import { Cons, deref, NIL, struct, type Term, Var } from "../terms/term.ts";
import { attributeOf, type FdAttribute } from "./attribute.ts";
import type { Bridge } from "./bridge.ts";
import { eachValue } from "./domain_access.ts";
import { constraintsNumber } from "./variable_access.ts";
import { itemsOf } from "./variables.ts";

const NO_DOMAIN_HINT = "indomain/1 and labeling/1 need a variable with a domain; " +
  "give it one first, as in X :: 1..9";

/**
 * Succeeds once for each solution of a native search. Where goals wake at a node, they run, and
 * `start` is given the search that has stopped, for another below that node.
 */
export function runSearch<S extends Pick<Search, "next" | "hasChoices">>(
  fd: Bridge,
  start: (stopped?: S) => S,
  k: Continuation,
  stopped?: S,
): Step {
  const { m, store } = fd;
  fd.touch();
  const search = start(stopped);
  // Going on by backtracking undoes whatever a timer's goal does to the store meanwhile.
  const pause = (): Continuation => {
    m.pushChoice(advance);
    m.fuel = 0;
    return FAILURE;
  };
  const advance: Continuation = continuation(() => {
    if (fd.wantsKernel) return fd.loadKernel(pause());
    const before = store.propagations;
    const step = search.next();
    fd.spend(store.propagations - before);
    if (step === SearchStep.Exhausted) return null;
    if (step === SearchStep.Paused) return pause();
    // The search returns the store to its own marks, so this choice point needs no checkpoint.
    if (search.hasChoices) m.pushChoice(advance);
    if (!fd.publish()) return null;
    return step === SearchStep.Solved ? k : continuation(() => runSearch(fd, start, k, search));
  });
  return advance.resume();
}

/** Labels variables from the left, each from its least value up. */
export function labelVariables(fd: Bridge, variables: readonly IntVar[], k: Continuation): Step {
  const { store } = fd;
  if (variables.length === 1 && store.isSettled && !store.isFixed(variables[0])) {
    return runSearch(fd, () => new ValueSearch(store, variables[0]), k);
  }
  return runSearch(fd, () => new Search(store, variables), k);
}

function indomain(m: Machine, k: Continuation, _: Module, term: Term): Step {
  if (!(term instanceof Var)) return k;
  const attribute = attributeOf(term);
  if (attribute === undefined) {
    m.service(Diagnostics).hint(NO_DOMAIN_HINT);
    throw instantiationFault("the variable has no domain");
  }
  return isNative(attribute)
    ? labelVariables(attribute.fd, [attribute.variable], k)
    : eachValue(m, term, attribute.domain(), k);
}

/**
 * Whether the solver's search can label a variable. Symbols go in the standard order, which need not
 * be that of their codes. A variable that dvar_replace/2 has left with one value is unbound, which
 * the search would not see.
 */
function isNative({ fd: { store, symbols }, variable, isInteger }: FdAttribute): boolean {
  return !store.isFixed(variable) &&
    (isInteger || symbols.areInOrder(store.min(variable), store.max(variable)));
}

/** Labels `items` from `start` on: each run of variables natively if it can, and the rest one by one. */
function label(m: Machine, items: Term[], start: number, module: Module, k: Continuation): Step {
  const variables: IntVar[] = [];
  let fd: Bridge | undefined;
  let end = start;
  for (; end < items.length; end++) {
    const item = deref(items[end]);
    if (!(item instanceof Var)) continue;
    const attribute = attributeOf(item);
    if (attribute === undefined || !isNative(attribute)) break;
    fd = attribute.fd;
    variables.push(attribute.variable);
  }
  const from = (next: number): Continuation =>
    next === items.length ? k : continuation(() => label(m, items, next, module, k));
  if (fd !== undefined) return labelVariables(fd, variables, from(end));
  if (end === items.length) return k;
  const [item, next] = [deref(items[end]), from(end + 1)];
  return m.guarded(struct("indomain", item), module, next, () => indomain(m, next, module, item));
}

/** Gives an element of a list its rank, or `undefined` if it has none. */
type Rank = (element: Term) => number | undefined;

/**
 * The predicate that takes from a list the first element of the least rank. No rank is below
 * `floor`. Among equals it takes the one of greatest `weight`, which is asked for only then. The
 * rest of the list shares all that follows the chosen element.
 */
function deleteLeast(rank: Rank, floor: number, weight?: (element: Term) => number): Builtin {
  return det((m, chosen, list, rest) => {
    let best: Cons | undefined;
    let least = Infinity;
    let greatestWeight: number | undefined;
    let count = 0;
    let cell = list;
    for (; cell instanceof Cons && least > floor; cell = tailOf(cell)) {
      if (++count === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(list);
      const value = rank(deref(cell.head));
      if (value === undefined) return false;
      if (value < least) {
        best = cell;
        least = value;
        greatestWeight = undefined;
      } else if (weight !== undefined && value === least) {
        greatestWeight ??= weight(deref(best!.head));
        const rival = weight(deref(cell.head));
        if (rival > greatestWeight) [best, greatestWeight] = [cell, rival];
      }
    }
    if (cell !== NIL && !(cell instanceof Cons)) throw unexpected(cell, "a list");
    m.spend(count);
    return best !== undefined && m.unify(chosen, best.head) &&
      m.unify(rest, without(list as Cons, best));
  });
}

/** A list less one of its cells. It shares all that follows that cell. */
export function without(list: Cons, unwanted: Cons): Term {
  if (list === unwanted) return list.tail;
  // The new cells are younger than any binding so far, so they can skip the links that those made.
  const first = new Cons(deref(list.head), unwanted.tail);
  let last = first;
  for (let cell = tailOf(list) as Cons; cell !== unwanted; cell = tailOf(cell) as Cons) {
    last = last.tail = new Cons(deref(cell.head), unwanted.tail);
  }
  return first;
}

const bySize: Rank = (element) => {
  const attribute = attributeOf(element);
  if (attribute !== undefined) return attribute.fd.store.size(attribute.variable);
  return element instanceof Var ? undefined : 1;
};

const byMinimum: Rank = (element) => {
  if (typeof element === "number") return element;
  const attribute = attributeOf(element);
  if (attribute?.isInteger) return attribute.fd.store.min(attribute.variable);
  throw typeError("the list must hold integers and integer domain variables");
};

export const SEARCH_BUILTINS: Builtins = {
  "indomain/1": control(indomain),
  "par_indomain/1": control(indomain),
  "labeling/1": control((m, k, module, list) => label(m, itemsOf(m, list), 0, module, k)),
  "deleteff/3": deleteLeast(bySize, 1),
  "deleteffc/3": deleteLeast(bySize, 1, constraintsNumber),
  "deletemin/3": deleteLeast(byMinimum, -Infinity),
};
