/**
 * The scheduled goals, by priority. Backtracking restores a queue by restoring one pointer, since a
 * part is copied before it is changed, unless it is newer than the newest choice point.
 */

import { Cons, NIL, type Term } from "../terms/term.ts";
import type { Bindings } from "./bindings.ts";
import type { Suspension } from "./suspension.ts";

/** The goals of one priority, and then those of later priorities. */
export interface Queue {
  /** The clock when this part was made. */
  readonly birth: number;
  readonly priority: number;
  /** Next to run first, and never empty. */
  front: Cons;
  /** Those that follow, last to run first. */
  back: Term;
  later: Queue | undefined;
}

function changeable(m: Bindings, queue: Queue): Queue {
  if (queue.birth >= m.boundary) return queue;
  const { priority, front, back, later } = queue;
  return { birth: m.clock, priority, front, back, later };
}

export function enqueue(
  m: Bindings,
  queue: Queue | undefined,
  goal: Suspension,
  first: boolean,
): Queue {
  const { priority } = goal;
  if (queue === undefined || priority < queue.priority) {
    return { birth: m.clock, priority, front: new Cons(goal, NIL), back: NIL, later: queue };
  }
  const changed = changeable(m, queue);
  if (priority > queue.priority) changed.later = enqueue(m, queue.later, goal, first);
  else if (first) changed.front = new Cons(goal, queue.front);
  else changed.back = new Cons(goal, queue.back);
  return changed;
}

/** The queue without the head of its `front`. */
export function dequeue(m: Bindings, queue: Queue): Queue | undefined {
  const { tail } = queue.front;
  if (tail === NIL && queue.back === NIL) return queue.later;
  const changed = changeable(m, queue);
  changed.front = (tail === NIL ? reversed(queue.back) : tail) as Cons;
  if (tail === NIL) changed.back = NIL;
  return changed;
}

/** For a list of the scheduler's own, which holds no variables. */
export function reversed(list: Term, onto: Term = NIL): Term {
  let result = onto;
  for (let cell = list; cell !== NIL; cell = (cell as Cons).tail) {
    result = new Cons((cell as Cons).head, result);
  }
  return result;
}
