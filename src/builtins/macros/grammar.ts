/** Grammar rules, and the goals that `phrase/3` makes of their bodies. */

import { type Builtins, control, det } from "../../engine/builtin.ts";
import { conjunction, conjuncts } from "../../engine/control_constructs.ts";
import {
  ErrorId,
  instantiationFault,
  PrologError,
  rangeError,
  typeError,
} from "../../terms/errors.ts";
import { functorText } from "../../terms/indicators.ts";
import { listOf, tryListItems } from "../../terms/lists.ts";
import {
  argsOf,
  COMMA,
  Cons,
  deref,
  isCallable,
  match,
  nameOf,
  NIL,
  Str,
  struct,
  type Term,
  Var,
  type VarSource,
} from "../../terms/term.ts";
import { extendGoal } from "../control.ts";

/** How deep alternatives and conditions may nest in one rule. */
const MAX_NESTING = 400;

/** The clause for `Head --> Body`. */
export function translateRule(left: Term, body: Term, variables: VarSource): Term {
  const [head, pushback] = match(deref(left), COMMA, 2)?.map(deref) ?? [deref(left)];
  if (!isCallable(head) || head instanceof Cons) throw new PrologError(ErrorId.GrammarHead);
  const [start, end] = [variables.newVar(), variables.newVar()];
  const rest = pushback === undefined ? end : variables.newVar();
  const goals = [translateBody(body, start, rest, variables)];
  if (pushback !== undefined) goals.push(translateBody(pushback, end, rest, variables));
  return struct(":-", extendGoal(head, [start, end]), conjunction(goals));
}

/** The goal that holds if `body` describes the list `start` up to its tail `end`. */
function translateBody(body: Term, start: Term, end: Term, variables: VarSource, depth = 0): Term {
  if (depth > MAX_NESTING) throw rangeError(`a rule nests more than ${MAX_NESTING} deep`);
  const inner = (part: Term, from: Term, to: Term): Term =>
    translateBody(part, from, to, variables, depth + 1);

  function translateItem(item: Term, from: Term, to: Term): Term {
    if (item instanceof Var) return struct("phrase", item, from, to);
    if (item === NIL || item instanceof Cons || item instanceof Str) {
      return struct("=", from, listOf(terminals(item), to));
    }
    if (!isCallable(item)) throw new PrologError(ErrorId.GrammarBody);
    const [first, second] = argsOf(item);
    const { text } = nameOf(item);
    const consumingNothing = (goal: Term): Term => conjunction([goal, struct("=", from, to)]);
    switch (functorText(item)) {
      case ";/2":
      case "|/2":
        return struct(";", inner(first, from, to), inner(second, from, to));
      case "->/2":
      case "*->/2": {
        const middle = variables.newVar();
        return struct(text, inner(first, from, middle), inner(second, middle, to));
      }
      case "do/2": {
        const [before, after] = [variables.newVar(), variables.newVar()];
        const threading = struct("fromto", from, before, after, to);
        return struct("do", conjunction([threading, first]), inner(second, before, after));
      }
      case "\\+/1":
        return consumingNothing(struct("\\+", inner(first, from, variables.newVar())));
      case "-?->/1":
        return struct(text, inner(first, from, to));
      case "{}/1":
        return consumingNothing(first);
      case "!/0":
        return consumingNothing(item);
      default:
        return extendGoal(item, [from, to]);
    }
  }

  const items = conjuncts(body);
  const lists = [start, ...items.slice(1).map(() => variables.newVar()), end];
  return conjunction(items.map((item, i) => translateItem(item, lists[i], lists[i + 1])));
}

function terminals(item: Term): Term[] {
  const items = item instanceof Str
    ? Array.from(item.text, (character) => character.codePointAt(0)!)
    : tryListItems(item);
  if (items === undefined) throw new PrologError(ErrorId.GrammarBody, "terminals must form a list");
  return items;
}

const phrase = control((m, k, module, body, list, rest = NIL) => {
  if (body instanceof Var) throw instantiationFault();
  if (!isCallable(body) && !(body instanceof Str)) throw typeError("a grammar body is expected");
  return m.call(translateBody(body, list, rest, m), module, k);
});

export const GRAMMAR_BUILTINS: Builtins = {
  "phrase/2": phrase,
  "phrase/3": phrase,
  "C/3": det((m, list, token, rest) => m.unify(list, new Cons(token, rest))),
};
