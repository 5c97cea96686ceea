/** The items of `local/1` and `export/1` that change how a module reads and writes. */

import { CHAR_CLASS_NAMES, SYNTAX_OPTIONS, type SyntaxOption } from "../../syntax/dialect.ts";
import { isOperatorType, MAX_PRIORITY } from "../../syntax/operators.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectAtom, expectInt } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import { atom, Cons, match, type Term } from "../../terms/term.ts";
import type { SharedItems } from "./declarations.ts";
import type { Effect } from "./scope.ts";

const NOT = atom("not");

/** `Option` or `not Option`. */
export function syntaxOptionEffect(setting: Term): Effect {
  const negated = match(setting, NOT, 1);
  const option = expectAtom(negated?.[0] ?? setting).text as SyntaxOption;
  if (!SYNTAX_OPTIONS.includes(option)) throw rangeError(`there is no syntax option ${option}`);
  return ({ operators }) => operators.dialect = operators.dialect.withOption(option, !negated);
}

export const SYNTAX_ITEMS: SharedItems = {
  "op/3": (_, priorityTerm, typeTerm, names) => {
    const priority = expectInt(priorityTerm);
    const type = expectAtom(typeTerm).text;
    if (priority < 0 || priority > MAX_PRIORITY || !isOperatorType(type)) throw rangeError();
    const atoms = (names instanceof Cons ? listItems(names) : [names]).map(expectAtom);
    return ({ operators }) => atoms.forEach((name) => operators.define(priority, type, name));
  },
  "chtab/2": (_, character, className) => {
    const code = expectInt(character);
    const charClass = CHAR_CLASS_NAMES.indexOf(expectAtom(className).text);
    if (code < 0 || code > 255 || charClass < 0) throw rangeError();
    return ({ operators }) => operators.dialect = operators.dialect.withClass(code, charClass);
  },
  "syntax_option/1": (_, setting) => syntaxOptionEffect(setting),
};
