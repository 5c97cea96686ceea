/** Making strings and atoms, and converting between them, numbers and lists. */

import { type Builtin, type Builtins, det, fn } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import { formatNumber } from "../../syntax/atomic_text.ts";
import { parseNumber } from "../../syntax/lexer.ts";
import { rangeError, typeError } from "../../terms/errors.ts";
import { expectAtom, expectString, expectText, unexpected } from "../../terms/expect.ts";
import { listItems, listOf } from "../../terms/lists.ts";
import {
  Atom,
  atom,
  Cons,
  isInteger,
  isNumeric,
  NIL,
  Str,
  type Term,
  Var,
} from "../../terms/term.ts";
import { reserve } from "../allocation.ts";
import {
  characterOfAtom,
  characterOfCode,
  charactersOf,
  codeOf,
  isCharacter,
} from "./characters.ts";

/** How one type of term stands for text. `term` gives `undefined` for text that none stands for. */
interface Form {
  text(term: Term): string;
  term(text: string, m: Machine): Term | undefined;
}

const STRING: Form = { text: expectString, term: (text) => new Str(text) };
const ATOM: Form = { text: (term) => expectAtom(term).text, term: (text) => atom(text) };
const CODES: Form = listForm(characterOfCode, codeOf);
const CHARS: Form = listForm(characterOfAtom, atom);
const NAME: Form = { text: atomicText, term: (text) => parseNumber(text) ?? atom(text) };
const CODE: Form = { text: characterOfCode, term: codeOf };

const CHARACTER: Form = {
  text(term) {
    if (!isCharacter(expectText(term))) throw typeError("one character is expected");
    return expectText(term);
  },
  term: ATOM.term,
};

const LIST_FORMS: ReadonlyMap<string, Form> = new Map([
  ["chars", CHARS],
  ["codes", CODES],
  ["bytes", CODES],
  ["octet", CODES],
  ["utf8", CODES],
]);

function listForm(read: (item: Term) => string, write: (character: string) => Term): Form {
  return {
    text: (list) => listItems(list).map(read).join(""),
    term(text, m) {
      reserve(m, text.length);
      const items: Term[] = [];
      for (const character of text) items.push(write(character));
      return listOf(items);
    },
  };
}

function numberForm(accepts: (term: Term) => boolean, expected: string): Form {
  return {
    text(term) {
      if (isNumeric(term) && accepts(term)) return formatNumber(term, true);
      throw unexpected(term, expected);
    },
    term(text) {
      const value = parseNumber(text);
      return value !== undefined && accepts(value) ? value : undefined;
    },
  };
}

/** Relates two forms of one text. It converts from `source` if that is known. */
function relate(m: Machine, source: Term, sourceForm: Form, other: Term, otherForm: Form): boolean {
  if (source instanceof Var) {
    const made = sourceForm.term(otherForm.text(other), m);
    return made !== undefined && m.bind(source, made);
  }
  const made = otherForm.term(sourceForm.text(source), m);
  // A result of the wrong type is an error and no mere mismatch. A list may be partly known.
  if (!(other instanceof Var || other instanceof Cons)) otherForm.text(other);
  return made !== undefined && m.unify(other, made);
}

function conversion(first: Form, second: Form): Builtin {
  return det((m, a, b) => relate(m, a, first, b, second));
}

/** Many texts spell one number, so this converts from the text where both are known. */
function parsing(number: Form, text: Form): Builtin {
  return det((m, value, spelling) => relate(m, spelling, text, value, number));
}

function atomicText(term: Term): string {
  if (term instanceof Atom || term instanceof Str) return term.text;
  if (isNumeric(term)) return formatNumber(term);
  throw unexpected(term, "an atom, a string or a number");
}

function join(m: Machine, list: Term, glue: string): string {
  const items = listItems(list);
  let text = "";
  for (let i = 0; i < items.length; i++) text += (i === 0 ? "" : glue) + atomicText(items[i]);
  m.spend(text.length);
  return text;
}

function anyText(term: Term): string {
  if (term === NIL) return "";
  if (!(term instanceof Cons)) return expectText(term);
  return (listItems(term)[0] instanceof Atom ? CHARS : CODES).text(term);
}

const concatenate = fn((m, list) => new Str(join(m, list, "")));
const concatenateWith = fn((m, list, glue) => new Str(join(m, list, expectText(glue))));

export const STRING_BUILTINS: Builtins = {
  "atom_string/2": conversion(ATOM, STRING),
  "string_codes/2": conversion(STRING, CODES),
  "string_chars/2": conversion(STRING, CHARS),
  "string_list/2": conversion(STRING, CODES),
  "string_list/3": det((m, string, list, format) => {
    const form = LIST_FORMS.get(expectAtom(format).text);
    if (form === undefined) throw rangeError("the format is chars, codes, bytes, octet or utf8");
    return relate(m, string, STRING, list, form);
  }),
  "name/2": conversion(NAME, CODES),
  "char_code/2": conversion(CHARACTER, CODE),
  "char_int/2": conversion({ ...CHARACTER, term: STRING.term }, CODE),
  "number_string/2": parsing(numberForm(isNumeric, "a number"), STRING),
  "integer_atom/2": parsing(numberForm(isInteger, "an integer"), ATOM),
  "text_to_string/2": fn((_, text) => new Str(anyText(text))),
  "atom_length/2": fn((m, name) => charactersOf(m, expectAtom(name).text).length),
  "string_length/2": fn((m, string) => charactersOf(m, expectString(string)).length),
  "string_upper/2": fn((_, string) => new Str(expectString(string).toUpperCase())),
  "string_lower/2": fn((_, string) => new Str(expectString(string).toLowerCase())),
  "concat_atoms/3": fn((_, a, b) => atom(expectAtom(a).text + expectAtom(b).text)),
  "concat_strings/3": fn((_, a, b) => new Str(expectString(a) + expectString(b))),
  "concat_atom/2": fn((m, list) => atom(join(m, list, ""))),
  "concat_string/2": concatenate,
  "atomics_to_string/2": concatenate,
  "join_string/3": concatenateWith,
  "atomics_to_string/3": concatenateWith,
};
