/** Finding the parts of a string. */

import { type Builtin, type Builtins, control, det, fn } from "../../engine/builtin.ts";
import type { Continuation, Step } from "../../engine/continuation.ts";
import type { Machine } from "../../engine/machine.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectInt, expectString } from "../../terms/expect.ts";
import { listOf } from "../../terms/lists.ts";
import { atom, Str, type Term, Var } from "../../terms/term.ts";
import { eachOf } from "../solutions.ts";
import { type Characters, charactersOf, codeOf, sliceText } from "./characters.ts";

/** What is known of a part of a text. `before` and `after` count the characters around it. */
interface Pattern {
  before?: number;
  length?: number;
  after?: number;
  text?: string;
}

/** Each part of `whole` that fits the pattern, by start and then by length. */
function* spans(whole: Characters, pattern: Pattern): Generator<[start: number, length: number]> {
  const { after, text } = pattern;
  const length = pattern.length ?? (text === undefined ? undefined : Array.from(text).length);
  const limit = whole.length - (after ?? 0);
  const before = pattern.before ??
    (after !== undefined && length !== undefined ? limit - length : undefined);
  for (let start = Math.max(before ?? 0, 0); start <= Math.min(before ?? limit, limit); start++) {
    const room = limit - start;
    const shortest = after === undefined ? length ?? 0 : room;
    for (let size = shortest; size <= Math.min(length ?? room, room); size++) {
      if (length !== undefined && size !== length) continue;
      if (text === undefined || text === sliceText(whole, start, start + size)) yield [start, size];
    }
  }
}

/** An integer that is at least `least`, less `least`, if the term is not a variable. */
function knownCount(term: Term, least = 0): number | undefined {
  if (term instanceof Var) return undefined;
  if (expectInt(term) < least) throw rangeError(`an integer from ${least} up is expected`);
  return expectInt(term) - least;
}

function knownText(term: Term): string | undefined {
  return term instanceof Var ? undefined : expectString(term);
}

/** `substring/5`, with positions that count from `base`. */
function substrings(m: Machine, k: Continuation, base: number, ...args: Term[]): Step {
  const [string, before, length, after, part] = args;
  const whole = charactersOf(m, expectString(string));
  const pattern = {
    before: knownCount(before, base),
    length: knownCount(length),
    after: knownCount(after),
    text: knownText(part),
  };
  return eachOf(
    m,
    spans(whole, pattern),
    ([start, size]) =>
      m.unify(before, start + base) && m.unify(length, size) &&
      m.unify(after, whole.length - start - size) &&
      m.unify(part, new Str(sliceText(whole, start, start + size))),
    k,
  );
}

function firstPosition(m: Machine, string: Term, part: Term, position: Term): boolean {
  const pattern = { before: knownCount(position, 1), text: expectString(part) };
  const [found] = spans(charactersOf(m, expectString(string)), pattern);
  return found !== undefined && m.unify(position, found[0] + 1);
}

const appendStrings = control((m, k, _, front, back, both) => {
  const [prefix, suffix] = [knownText(front), knownText(back), knownText(both)];
  if (prefix !== undefined && suffix !== undefined) {
    return m.unify(both, new Str(prefix + suffix)) ? k : null;
  }
  const whole = charactersOf(m, expectString(both));
  const after = suffix === undefined ? undefined : Array.from(suffix).length;
  return eachOf(
    m,
    spans(whole, { before: 0, after, text: prefix }),
    ([, size]) =>
      m.unify(front, new Str(sliceText(whole, 0, size))) &&
      m.unify(back, new Str(sliceText(whole, size, whole.length))),
    k,
  );
});

/** Relates the positions in a string to what `describe` makes of the characters there. */
function positions(describe: (character: string) => Term): Builtin {
  return control((m, k, _, first, second, result) => {
    // Older programs put the string first.
    const [index, string] = first instanceof Str ? [second, first] : [first, second];
    const whole = charactersOf(m, expectString(string));
    const position = knownCount(index);
    if (position !== undefined) {
      const inside = position >= 1 && position <= whole.length;
      return inside && m.unify(result, describe(whole[position - 1])) ? k : null;
    }
    return eachOf(
      m,
      spans(whole, { length: 1 }),
      ([start]) => m.unify(index, start + 1) && m.unify(result, describe(whole[start])),
      k,
    );
  });
}

function codeAt(m: Machine, index: Term, string: Term): Term {
  const whole = charactersOf(m, expectString(string));
  const position = expectInt(index);
  if (position >= 1 && position <= whole.length) return codeOf(whole[position - 1]);
  throw rangeError(`index ${position} is not in 1..${whole.length}`);
}

/** A run of padding that starts a part may hold separators, which then separate nothing. */
function split(whole: Characters, separators: Set<string>, padding: Set<string>): Str[] {
  const end = whole.length;
  const isPadding = (position: number): boolean => padding.has(whole[position]);
  const parts: Str[] = [];
  for (let start = 0; start <= end;) {
    if (start === 0 || isPadding(start - 1) || !separators.has(whole[start])) {
      while (isPadding(start)) start++;
    }
    if (start === end && parts.length > 0 && isPadding(end - 1) && separators.has(whole[end - 1])) {
      break;
    }
    let separator = start;
    while (separator < end && !separators.has(whole[separator])) separator++;
    let stop = separator;
    while (stop > start && isPadding(stop - 1)) stop--;
    parts.push(new Str(sliceText(whole, start, stop)));
    start = separator + 1;
  }
  return parts;
}

const substring = control((m, k, _, ...args) => substrings(m, k, 0, ...args));

export const SUBSTRING_BUILTINS: Builtins = {
  "substring/3": det(firstPosition),
  "substring/4": control((m, k, _, string, position, length, part) =>
    substrings(m, k, 1, string, position, length, m.newVar(), part)
  ),
  "substring/5": substring,
  "sub_string/5": substring,
  "append_strings/3": appendStrings,
  "string_concat/3": appendStrings,
  "string_code/3": positions(codeOf),
  "string_char/3": positions(atom),
  "get_string_code/3": fn(codeAt),
  "split_string/4": fn((m, string, separators, padding) => {
    const whole = charactersOf(m, expectString(string));
    return listOf(split(whole, new Set(expectString(separators)), new Set(expectString(padding))));
  }),
};
