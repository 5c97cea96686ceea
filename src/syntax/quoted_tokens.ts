/** Quoted atoms, strings and lists, and the escape sequences inside them. */

import { atom } from "../terms/term.ts";
import { CharClass, type Dialect, isLayout, isQuote } from "./dialect.ts";
import { type Token, token } from "./token.ts";

/** The letters of the one-letter escapes, and the characters they stand for. */
export const ESCAPE_LETTERS = "abfnrtveds";
export const ESCAPED_CHARACTERS = "\x07\b\f\n\r\t\v\x1b\x7f ";

interface Escape {
  readonly text: string;
  readonly end: number;
}

/** The token whose opening quote is at `start`. */
export function scanQuoted(text: string, start: number, dialect: Dialect): Token {
  const { options } = dialect;
  const quote = dialect.classAt(text, start);
  let content = "";
  let copied = start + 1;
  let hasBadEscape = false;
  let offset = copied;
  for (;;) {
    const charClass = dialect.classAt(text, offset);
    if (offset >= text.length || (charClass === CharClass.EndOfLine && !options.nl_in_quotes)) {
      return token("unclosed", unclosedQuote(text[start]), start, offset);
    }
    if (charClass === CharClass.Escape) {
      const escape = scanEscape(text, offset, dialect) ?? scanLineJoin(text, offset, dialect);
      hasBadEscape ||= escape === undefined;
      content += text.slice(copied, offset) + (escape?.text ?? "");
      copied = offset = escape?.end ?? offset + 1;
    } else if (charClass === quote) {
      content += text.slice(copied, offset++);
      if (options.doubled_quote_is_quote && text[offset] === text[offset - 1]) copied = offset++;
      else {
        const reopening = continuationAfter(text, offset, quote, dialect);
        if (reopening === undefined) break;
        copied = offset = reopening + 1;
      }
    } else offset++;
  }
  if (hasBadEscape) {
    const cause = "illegal character in a quoted token: write a backslash as \\\\";
    return token("illegal", cause, start, offset);
  }
  if (quote === CharClass.AtomQuote) return token("quoted atom", atom(content), start, offset);
  if (quote === CharClass.StringQuote) return token("string", content, start, offset);
  return token(quote === CharClass.ListQuote ? "codes" : "chars", content, start, offset);
}

export function unclosedQuote(quote: string): string {
  return `the quote ${quote} is not closed`;
}

/** Consecutive strings make one: where the next one opens, if one does. */
function continuationAfter(
  text: string,
  offset: number,
  quote: number,
  dialect: Dialect,
): number | undefined {
  if (quote === CharClass.AtomQuote || dialect.options.no_string_concatenation) return undefined;
  offset = skipBlanks(text, offset, dialect);
  return dialect.classAt(text, offset) === quote ? offset : undefined;
}

/** The character that the escape sequence at `start` stands for, if it is a legal one. */
export function scanEscape(text: string, start: number, dialect: Dialect): Escape | undefined {
  const next = text[start + 1];
  if (next === undefined) return undefined;
  const charClass = dialect.classAt(text, start + 1);
  if (charClass === CharClass.Escape || isQuote(charClass)) return { text: next, end: start + 2 };
  const letter = ESCAPE_LETTERS.indexOf(next);
  if (letter >= 0) return { text: ESCAPED_CHARACTERS[letter], end: start + 2 };
  const isHex = next === "x";
  const octal = dialect.options.iso_escapes ? /([0-7]+)\\/y : /([0-7]{3})/y;
  const pattern = isHex ? /x([\da-f]+)\\/iy : octal;
  pattern.lastIndex = start + 1;
  const digits = pattern.exec(text)?.[1];
  if (digits === undefined) return undefined;
  const code = parseInt(digits, isHex ? 16 : 8);
  return code > 0x10ffff ? undefined : { text: String.fromCodePoint(code), end: pattern.lastIndex };
}

/** The escapes that stand for nothing: before a line end, and `\c` with the layout after it. */
function scanLineJoin(text: string, start: number, dialect: Dialect): Escape | undefined {
  if (text[start + 1] === "\n") return { text: "", end: start + 2 };
  if (text.startsWith("\r\n", start + 1)) return { text: "", end: start + 3 };
  if (text[start + 1] === "c") return { text: "", end: skipBlanks(text, start + 2, dialect) };
  return undefined;
}

function skipBlanks(text: string, offset: number, dialect: Dialect): number {
  while (isLayout(dialect.classAt(text, offset))) offset++;
  return offset;
}
