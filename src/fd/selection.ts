/** `deleteff/3` and its kin, which choose the next variable for a labeling written in Prolog. */

import type { AttVar } from "../engine/attributes.ts";
import { type Builtin, type Builtins, det } from "../engine/builtin.ts";
import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../terms/cycles.ts";
import { typeError } from "../terms/errors.ts";
import { unexpected } from "../terms/expect.ts";
import { tailOf } from "../terms/lists.ts";
import { Cons, derefScalar, NIL, type Term, Var } from "../terms/term.ts";
import type { FdAttribute } from "./attribute.ts";
import { constraintsNumber } from "./variable_access.ts";

/** Gives an element of a list its rank, or `undefined` if it has none. */
type Rank = (element: Term, attribute: FdAttribute | undefined) => number | undefined;

/**
 * The predicate that takes from a list the first element of the least rank. No rank is below
 * `floor`. Among equals it takes the one of greatest `weight`, which is asked for only then. The
 * rest of the list shares all that follows the chosen element.
 */
function deleteLeast(rank: Rank, floor: number, weight?: (element: Term) => number): Builtin {
  return det((m, chosen, list, rest) => {
    let best: Cons | undefined;
    let least = 0;
    let greatestWeight: number | undefined;
    let count = 0;
    for (let cell = list; cell !== NIL; cell = tailOf(cell)) {
      if (!(cell instanceof Cons)) throw unexpected(cell, "a list");
      if (++count === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(list);
      const element = derefScalar(cell.head);
      const attribute = typeof element === "number" ? undefined : (element as AttVar).solver;
      const value = rank(element, attribute as FdAttribute | undefined);
      if (value === undefined) return false;
      if (best === undefined || value < least) {
        best = cell;
        least = value;
        greatestWeight = undefined;
        if (value <= floor && tailOf(cell) instanceof Cons) break;
      } else if (weight !== undefined && value === least) {
        greatestWeight ??= weight(derefScalar(best.head));
        const rival = weight(element);
        if (rival > greatestWeight) [best, greatestWeight] = [cell, rival];
      }
    }
    m.spend(count);
    return best !== undefined && m.unify(chosen, best.head) &&
      m.unify(rest, without(list as Cons, best));
  });
}

/** A list less one of its cells. It shares all that follows that cell. */
export function without(list: Cons, unwanted: Cons): Term {
  if (list === unwanted) return list.tail;
  // The new cells are younger than any binding so far, so they can skip the links that those made.
  const first = new Cons(derefScalar(list.head), unwanted.tail);
  let last = first;
  for (let cell = tailOf(list) as Cons; cell !== unwanted; cell = tailOf(cell) as Cons) {
    last = last.tail = new Cons(derefScalar(cell.head), unwanted.tail);
  }
  return first;
}

const bySize: Rank = (element, attribute) => {
  if (attribute !== undefined) return attribute.fd.store.size(attribute.variable);
  return element instanceof Var ? undefined : 1;
};

const byMinimum: Rank = (element, attribute) => {
  if (typeof element === "number") return element;
  if (attribute?.isInteger) return attribute.fd.store.min(attribute.variable);
  throw typeError("the list must hold integers and integer domain variables");
};

export const SELECTION_BUILTINS: Builtins = {
  "deleteff/3": deleteLeast(bySize, 1),
  "deleteffc/3": deleteLeast(bySize, 1, constraintsNumber),
  "deletemin/3": deleteLeast(byMinimum, -Infinity),
};
