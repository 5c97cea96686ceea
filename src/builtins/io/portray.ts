/** How a program changes the way its terms are written: `portray/1,2` and portray macros. */

import { AttVar } from "../../engine/attributes.ts";
import { continuation, type Step } from "../../engine/continuation.ts";
import type { Module } from "../../engine/modules.ts";
import { isEndless } from "../../terms/cycles.ts";
import {
  atom,
  compound,
  Cons,
  deref,
  FAIL,
  NIL,
  Struct,
  struct,
  type Term,
  Var,
} from "../../terms/term.ts";
import { needsPrintHandlers, runPrintHandlers } from "../attributes/operations.ts";
import { applyWriteMacros, hasWriteMacros } from "../macros/macros.ts";
import { captureOutput } from "./capture.ts";
import type { WriteStyle } from "./write_style.ts";

const PORTRAY = atom("portray");

/** A subterm that is still to be offered to `portray`, and how to put its replacement in place. */
interface Slot {
  readonly term: Term;
  readonly isTail?: boolean;
  readonly fill: (term: Term) => void;
}

export function needsPortraying(module: Module, term: Term, style: WriteStyle): boolean {
  if (usesHook(module, style)) return true;
  if (style.attributes === "pretty" && needsPrintHandlers(module.machine, term)) return true;
  const { transform = true, as = "term" } = style;
  return transform && (as !== "term" || hasWriteMacros(term, module));
}

/** Gives `done` the term and the style to write in place of these. */
export function portray(
  module: Module,
  term: Term,
  style: WriteStyle,
  done: (term: Term, style: WriteStyle) => Step,
): Step {
  const then = (shown: Term) =>
    usesHook(module, style) && !isEndless(shown)
      ? applyHook(module, shown, style, done)
      : done(shown, style);
  const transform = continuation(() =>
    style.transform === false
      ? then(term)
      : applyWriteMacros(module.machine, term, module, then, style.as)
  );
  return runPrintHandlers(module.machine, term, transform);
}

function usesHook(module: Module, style: WriteStyle): boolean {
  return style.portrayed === true && (hasHook(module, 2) || hasHook(module, 1));
}

function hasHook(module: Module, arity: number): boolean {
  return module.visible(PORTRAY, arity) !== undefined;
}

/** Tries `portray/2`, then `portray/1`. */
function hookGoal(module: Module, stream: Term, term: Term): Term {
  const call = (...args: Term[]) => hasHook(module, args.length) ? compound(PORTRAY, args) : FAIL;
  return struct(";", call(stream, term), call(term));
}

/** Replaces each subterm that the hook takes by a variable whose name is what the hook wrote. */
function applyHook(
  module: Module,
  root: Term,
  style: WriteStyle,
  done: (term: Term, style: WriteStyle) => Step,
): Step {
  const variableNames = new Map(style.variableNames);
  const slots: Slot[] = [{ term: root, fill: (term) => root = term }];
  const next = continuation(() => {
    const slot = slots.pop();
    if (slot === undefined) return done(root, { ...style, variableNames });
    const term = deref(slot.term);
    const isPlainVariable = term instanceof Var && !(term instanceof AttVar);
    const proceed = (text?: string): Step => {
      if (text === undefined) slot.fill(openUp(term, slots));
      else {
        const standIn = module.machine.newVar();
        variableNames.set(standIn, text);
        slot.fill(standIn);
      }
      return next;
    };
    if (isPlainVariable || (slot.isTail && (term instanceof Cons || term === NIL))) {
      return proceed();
    }
    return captureOutput(module, (stream) => hookGoal(module, stream, term), proceed);
  });
  return next;
}

/** A copy of the top of a term, whose arguments join `slots`. */
function openUp(term: Term, slots: Slot[]): Term {
  if (term instanceof Cons) {
    const copy = new Cons(term.head, term.tail);
    slots.push({ term: copy.tail, isTail: true, fill: (tail) => copy.tail = tail });
    slots.push({ term: copy.head, fill: (head) => copy.head = head });
    return copy;
  }
  if (!(term instanceof Struct)) return term;
  const args = term.args.slice();
  for (let i = args.length - 1; i >= 0; i--) {
    slots.push({ term: args[i], fill: (argument) => args[i] = argument });
  }
  return new Struct(term.name, args);
}
