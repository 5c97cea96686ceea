import { type Continuation, continuation, type Step } from "../engine/continuation.ts";
import type { Machine } from "../engine/machine.ts";
import { Atom, atom, type Term } from "../terms/term.ts";

/**
 * Succeeds once for each item that `accept` takes, typically by unifying with it. Items are drawn
 * one ahead, so that the last leaves no choice point; drawing must not depend on what `accept` binds.
 */
export function eachOf<T>(
  m: Machine,
  items: Iterable<T>,
  accept: (item: T) => boolean,
  k: Continuation,
): Step {
  const iterator = items[Symbol.iterator]();
  let ahead = iterator.next();
  const attempt: Continuation = continuation(() => {
    if (ahead.done) return null;
    const item = ahead.value;
    ahead = iterator.next();
    if (!ahead.done) m.pushChoice(attempt);
    return accept(item) ? k : null;
  });
  return attempt.resume();
}

/** Succeeds once for each property whose name and value unify with `name` and `value`. */
export function eachProperty(
  m: Machine,
  properties: readonly (readonly [name: string, value: Term])[],
  name: Term,
  value: Term,
  k: Continuation,
): Step {
  const named = name instanceof Atom ? properties.filter(([key]) => key === name.text) : properties;
  return eachOf(m, named, ([key, it]) => m.unify(name, atom(key)) && m.unify(value, it), k);
}
