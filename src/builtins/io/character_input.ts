/** The predicates that read characters and strings. */

import { type Builtins, det } from "../../engine/builtin.ts";
import { expectNatural, expectString, oneOf } from "../../terms/expect.ts";
import { Atom, Str, type Term, Var } from "../../terms/term.ts";
import { type Read, reader, streamReader } from "./reading.ts";
import type { Stream } from "./stream.ts";
import { Streams } from "./streams.ts";

const END = -1;

interface Delimiters {
  readonly characters: string;
  /** Whether a carriage return before the delimiter is part of it. */
  readonly isLineEnd: boolean;
}

const NO_DELIMITERS: Delimiters = { characters: "", isLineEnd: false };

/** What was read up to a delimiter. The `separator` is its code, or {@link END} if none was met. */
interface Field {
  readonly text: string;
  readonly separator: number;
}

function delimitersOf(term: Term): Delimiters {
  if (!(term instanceof Atom)) return { characters: expectString(term), isLineEnd: false };
  const isLineEnd = oneOf(term, ["end_of_line", "end_of_file"]) === "end_of_line";
  return { characters: isLineEnd ? "\n" : "", isLineEnd };
}

/** Whether there is nothing to read, in which case the end counts as read. */
function meetsEnd(stream: Stream): boolean {
  if (stream.isAtEnd) stream.wantMore(() => true);
  if (!stream.isAtEnd) return false;
  stream.readEnd();
  return true;
}

function readCode(stream: Stream): number {
  if (meetsEnd(stream)) return END;
  const code = stream.text.codePointAt(stream.offset)!;
  stream.offset += code > 0xffff ? 2 : 1;
  return code;
}

/** Reads at most `limit` characters, without the `padding` at either end. */
function readField(stream: Stream, delimiters: Delimiters, limit: number, padding = ""): Field {
  const { text } = stream;
  let start = stream.offset;
  while (start < text.length && padding.includes(text[start])) start++;
  let end = start;
  let count = 0;
  let delimiter: string | undefined;
  for (; count < limit && end < text.length; count++) {
    const character = String.fromCodePoint(text.codePointAt(end)!);
    if (delimiters.characters.includes(character)) {
      delimiter = character;
      break;
    }
    end += character.length;
  }
  if (delimiter === undefined && count < limit) {
    const characters = [...delimiters.characters];
    stream.wantMore((line) => limit < Infinity || characters.some((it) => line.includes(it)));
  }
  stream.offset = end + (delimiter?.length ?? 0);
  if (delimiter !== undefined && delimiters.isLineEnd && text[end - 1] === "\r") end--;
  while (end > start && padding.includes(text[end - 1])) end--;
  return { text: text.slice(start, end), separator: delimiter?.codePointAt(0) ?? END };
}

/** For `read_string/3,4`, whose `length` is either a limit or a result. */
function readCounted(
  delimiters: Delimiters,
  succeedsAtEnd: boolean,
): Read {
  return (stream, { machine: m }, k, length, result) => {
    const limit = length instanceof Var ? Infinity : expectNatural(length);
    const isAtEnd = limit > 0 && meetsEnd(stream);
    if (isAtEnd && !succeedsAtEnd) return null;
    const text = isAtEnd ? "" : readField(stream, delimiters, limit).text;
    if (length instanceof Var && !m.unify(length, [...text].length)) return null;
    return m.unify(result, new Str(text)) ? k : null;
  };
}

const get: Read = (stream, { machine }, k, code) =>
  machine.unify(code, readCode(stream)) ? k : null;

export const CHARACTER_INPUT_BUILTINS: Builtins = {
  ...reader("get", 1, get),
  ...reader("tyi", 1, get),
  ...reader("get_char", 1, (stream, { machine }, k, character) => {
    const code = readCode(stream);
    return code !== END && machine.unify(character, new Str(String.fromCodePoint(code))) ? k : null;
  }),
  "unget/1": det((m, name) => {
    const stream = m.service(Streams).forReading(name);
    if (stream.isPastEnd) stream.isPastEnd = false;
    else if (stream.offset > 0) {
      stream.offset -= (stream.text.codePointAt(stream.offset - 2) ?? 0) > 0xffff ? 2 : 1;
    }
    return true;
  }),
  ...streamReader("read_string", 3, readCounted(NO_DELIMITERS, true)),
  ...streamReader(
    "read_string",
    4,
    (stream, module, k, delimiters, length, result) =>
      readCounted(delimitersOf(delimiters), false)(stream, module, k, length, result),
  ),
  ...streamReader("read_string", 5, (stream, { machine: m }, k, separators, pad, code, result) => {
    const [delimiters, padding] = [delimitersOf(separators), expectString(pad)];
    const { text, separator } = meetsEnd(stream)
      ? { text: "", separator: END }
      : readField(stream, delimiters, Infinity, padding);
    return m.unify(code, separator) && m.unify(result, new Str(text)) ? k : null;
  }),
};
