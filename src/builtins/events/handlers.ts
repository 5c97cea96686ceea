/** Setting the handlers of errors and events, and raising errors. */

import { type Builtins, control, det, fn, tool } from "../../engine/builtin.ts";
import type { Continuation, Step } from "../../engine/continuation.ts";
import { ERROR_MESSAGES } from "../../engine/error_messages.ts";
import type { Handler } from "../../engine/events.ts";
import { lasting } from "../../engine/lasting.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { ErrorId, PrologError, rangeError } from "../../terms/errors.ts";
import { expectInt, unexpected } from "../../terms/expect.ts";
import { expectIndicator, indicatorTerm } from "../../terms/indicators.ts";
import { Atom, atom, COMMA, deref, match, Str, type Term, Var } from "../../terms/term.ts";
import { expectModule } from "../modules/modules.ts";
import { eachOf } from "../solutions.ts";
import { EventQueue, warnOfUnhandled } from "./queue.ts";

const DEFERS = atom("defers");
const DEFAULT = atom("default");
/** The name under which a program sees the default handler, and may set it again. */
const DEFAULT_HANDLER = atom("error_handler");
const MAX_HANDLER_ARITY = 4;
const LAST_ERROR = 340;

function expectEventId(term: Term): number | Atom {
  if (term instanceof Atom) return term;
  if (typeof term !== "number") throw unexpected(term, "an atom or an error number");
  if (term < 1 || term > LAST_ERROR) throw rangeError("there is no error with this number");
  return term;
}

const setHandler = tool((m, module, term, specification) => {
  const event = expectEventId(term);
  const deferring = match(specification, DEFERS, 1);
  const { name, arity } = expectIndicator(deferring?.[0] ?? specification);
  if (arity > MAX_HANDLER_ARITY) {
    throw rangeError(`a handler takes at most ${MAX_HANDLER_ARITY} arguments`);
  }
  const handler: Handler = { name, arity, module };
  if (deferring !== undefined) m.service(EventQueue).deferringHandlers.add(handler);
  if (name === DEFAULT_HANDLER && module === m.modules.kernel) m.events.handlers.delete(event);
  else m.events.handlers.set(event, handler);
  return true;
});

const getHandler = det((m, term, specification, home) => {
  const event = expectEventId(term);
  const set = m.events.handlers.get(event);
  if (set === undefined && event instanceof Atom) return false;
  const { name, arity, module } = set ??
    { name: DEFAULT_HANDLER, arity: MAX_HANDLER_ARITY, module: m.modules.kernel };
  return m.unify(specification, indicatorTerm({ name, arity })) && m.unify(home, module.name);
});

const resetHandler = det((m, event) => {
  m.events.handlers.delete(expectEventId(event));
  return true;
});

/** `error/2`: runs the handler of an event, or else the default one. */
export function raiseError(
  m: Machine,
  id: Term,
  culprit: Term,
  module: Module,
  k: Continuation,
): Step {
  const standard = match(id, DEFAULT, 1);
  const event = expectEventId(deref(standard?.[0] ?? id));
  const handled = standard === undefined ? m.events.handle(event, culprit, module, k) : undefined;
  if (handled !== undefined) return handled;
  if (event instanceof Atom) {
    warnOfUnhandled(m, event);
  } else if (event === ErrorId.SolutionFound) {
    const cost = match(culprit, COMMA, 2)?.[0] ?? culprit;
    m.say("output", `${ERROR_MESSAGES.get(event)}${m.format(cost, module)}\n`);
  } else {
    return m.events.abort(new PrologError(event), culprit, module);
  }
  return k;
}

export const HANDLER_BUILTINS: Builtins = {
  "set_event_handler/2": lasting(setHandler),
  "set_error_handler/2": lasting(setHandler),
  "get_event_handler/3": getHandler,
  "get_error_handler/3": getHandler,
  "reset_event_handler/1": lasting(resetHandler),
  "reset_error_handler/1": lasting(resetHandler),
  "reset_error_handlers/0": lasting(det(({ events: { handlers } }) => {
    for (const event of handlers.keys()) if (typeof event === "number") handlers.delete(event);
    return true;
  })),
  "error/2": control((m, k, module, id, culprit) => raiseError(m, id, culprit, module, k)),
  "error/3": control((m, k, _module, id, culprit, module) =>
    raiseError(m, id, culprit, expectModule(m, module), k)
  ),
  "error_id/2": fn((_, id) => {
    const message = ERROR_MESSAGES.get(expectInt(id));
    return message === undefined ? undefined : new Str(message);
  }),
  "current_error/1": control((m, k, _module, id) => {
    if (!(id instanceof Var)) return ERROR_MESSAGES.has(expectInt(id)) ? k : null;
    return eachOf(m, ERROR_MESSAGES.keys(), (known) => m.unify(id, known), k);
  }),
};
