/** The one way by which constraints reach the store. */

import { type Builtins, det, Detour } from "../engine/builtin.ts";
import { continuation } from "../engine/continuation.ts";
import { instantiationFault } from "../terms/errors.ts";
import { parseIndicator } from "../terms/indicators.ts";
import { type Atom, compound, deref, Struct, struct, type Term } from "../terms/term.ts";
import { FD } from "./attribute.ts";
import { Bridge } from "./bridge.ts";
import { DEFAULT_DOMAIN, DomainWanted, isFree } from "./variables.ts";

/** Adds a constraint on dereferenced arguments to the store, without propagating. False fails. */
export type Poster = (fd: Bridge, ...args: Term[]) => boolean;

/**
 * Posts and propagates the constraint `name(...args)` of `module`, which is also what warnings
 * name. It may run `poster` again, after the program's `default_domain/1`.
 */
export function post(fd: Bridge, name: Atom, args: Term[], poster: Poster, module = FD): boolean {
  const { overflow, store } = fd;
  fd.touch();
  const size = store.allocated;
  let posted: boolean;
  fd.monitor?.posting();
  try {
    posted = poster(fd, ...args);
  } catch (thrown) {
    fd.monitor?.posted();
    overflow.reset();
    if (!(thrown instanceof DomainWanted)) throw thrown;
    throw viaDefaultDomain(fd, thrown.variable, struct(":", module, compound(name, args)));
  }
  fd.monitor?.posted(posted);
  if (!overflow.suspected) return posted && fd.settleSince(size);
  const text = overflow.describe(compound(name, args));
  const succeeded = posted && fd.settleSince(size);
  overflow.warn(text, succeeded);
  return succeeded;
}

/** The built-ins for a table from `"name/arity"` to posters, in the library `module`. */
export function constraints(posters: Record<string, Poster>, module: Atom = FD): Builtins {
  return Object.fromEntries(
    Object.entries(posters).map(([indicator, poster]) => {
      const { name } = parseIndicator(indicator);
      return [indicator, det((m, ...args) => post(m.service(Bridge), name, args, poster, module))];
    }),
  );
}

function viaDefaultDomain(fd: Bridge, variable: Term, goal: Term): Detour {
  const { m } = fd;
  const hook = new Struct(DEFAULT_DOMAIN, [variable]);
  return new Detour((k, module) => {
    const retry = continuation(() =>
      isFree(deref(variable))
        ? m.raise(instantiationFault("it must give its argument a domain"), hook, module, k)
        : m.call(goal, module, k)
    );
    return m.call(hook, fd.module, retry);
  });
}
