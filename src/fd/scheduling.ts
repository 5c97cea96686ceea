/** Tasks that share a machine. A flag is 1 if the first of two comes first, and 2 if not. */

import { reserve } from "../builtins/allocation.ts";
import type { Builtins } from "../engine/builtin.ts";
import { type IntVar, postOrdering } from "../solver/mod.ts";
import { postConstructiveOrdering } from "../solver/propagators/constructive_ordering.ts";
import { postEdgeFinding } from "../solver/scheduling/edge_finding.ts";
import { rangeError } from "../terms/errors.ts";
import { expectInt } from "../terms/expect.ts";
import { listOf } from "../terms/lists.ts";
import { deref, type Term } from "../terms/term.ts";
import type { Bridge } from "./bridge.ts";
import { boundRangeError, isDomainInteger } from "./domain_term.ts";
import { constraints } from "./posting.ts";
import { boundedVariable, integerVariable, itemsOf } from "./variables.ts";

function expectDuration(term: Term): number {
  const duration = expectInt(term);
  if (isDomainInteger(duration)) return duration;
  throw boundRangeError();
}

function order(
  fd: Bridge,
  x: IntVar,
  xDuration: number,
  y: IntVar,
  yDuration: number,
  flag: Term,
): boolean {
  const which = boundedVariable(fd, deref(flag), 1, 2);
  return which !== undefined && postOrdering(fd.store, x, xDuration, y, yDuration, which);
}

/** The flags are for the first task with each later one, then for the second, and so on. */
function disjunctive(fd: Bridge, startList: Term, durationList: Term, flagList: Term): boolean {
  const { m } = fd;
  const starts = itemsOf(m, startList).map((start) => integerVariable(fd, start));
  const durations = itemsOf(m, durationList).map(expectDuration);
  if (starts.length !== durations.length) throw rangeError("each task needs one duration");
  reserve(m, starts.length * (starts.length - 1) / 2);
  const flags: Term[] = [];
  for (let i = 0; i < starts.length; i++) {
    for (let j = i + 1; j < starts.length; j++) {
      flags.push(m.newVar());
      if (!order(fd, starts[i], durations[i], starts[j], durations[j], flags.at(-1)!)) return false;
    }
  }
  return postEdgeFinding(fd.store, starts, durations) && m.unify(flagList, listOf(flags));
}

function disjunction(fd: Bridge, ...args: Term[]): boolean {
  const [x, dx, y, dy] = args.slice(0, 4).map((term) => integerVariable(fd, term));
  const flag = boundedVariable(fd, deref(args[4]), 1, 2);
  return flag !== undefined &&
    postConstructiveOrdering(
      fd.store,
      { start: x, duration: dx },
      { start: y, duration: dy },
      flag,
    );
}

export const SCHEDULING_BUILTINS: Builtins = constraints({
  "disjunctive/3": disjunctive,
  "disjunction/5": disjunction,
  "disjunction_choose/5": (fd, x, dx, y, dy, flag) =>
    order(
      fd,
      integerVariable(fd, x),
      expectDuration(dx),
      integerVariable(fd, y),
      expectDuration(dy),
      flag,
    ),
});
