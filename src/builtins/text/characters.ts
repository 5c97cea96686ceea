/** Text as a sequence of Unicode characters, which is how built-ins count and index it. */

import type { Machine } from "../../engine/machine.ts";
import { rangeError } from "../../terms/errors.ts";
import { expectAtom, expectInt } from "../../terms/expect.ts";
import type { Term } from "../../terms/term.ts";

/** The text itself if each of its characters is one UTF-16 unit, and else an array of them. */
export type Characters = string | readonly string[];

/** Remembers the last text, so that a loop over the positions of a long one takes linear time. */
class LastText {
  text = "";
  characters: Characters = "";
}

export function charactersOf(m: Machine, text: string): Characters {
  const last = m.service(LastText);
  if (last.text !== text) {
    m.spend(text.length);
    last.characters = /[\ud800-\udfff]/.test(text) ? Array.from(text) : text;
  }
  last.text = text;
  return last.characters;
}

export function sliceText(characters: Characters, start: number, end: number): string {
  const part = characters.slice(start, end);
  return typeof part === "string" ? part : part.join("");
}

export function characterOfCode(term: Term): string {
  const code = expectInt(term);
  if (code < 0 || code > 0x10ffff) throw rangeError(`${code} is not a character code`);
  return String.fromCodePoint(code);
}

export function characterOfAtom(term: Term): string {
  const { text } = expectAtom(term);
  if (!isCharacter(text)) throw rangeError("an atom of one character is expected");
  return text;
}

export function isCharacter(text: string): boolean {
  return /^.$/su.test(text);
}

export function codeOf(character: string): number {
  return character.codePointAt(0)!;
}
