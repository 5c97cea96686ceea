/** The format strings of `format/1,2,3`, as SWI-Prolog has them. */

import { toDouble } from "../../engine/arithmetic/conversions.ts";
import { formatMagnitude, withPoint } from "../../syntax/float_formats.ts";
import { expectNatural, expectText, unexpected } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import { Cons, isInteger, isNumeric, NIL, type Term } from "../../terms/term.ts";
import { characterOfCode } from "../text/characters.ts";
import { captureOutput } from "./capture.ts";
import { badFormat, FormatArguments, inRadix } from "./format_arguments.ts";
import type { Printout } from "./printout.ts";
import { columnAfter } from "./stream.ts";
import { parseStyle, PRINT, WRITE, WRITEQ } from "./write_style.ts";

const DEFAULT_COLUMN_WIDTH = 8;

export function format(out: Printout, template: Term, argumentList: Term): void {
  const args = new FormatArguments(argumentList);
  const columns = new Columns(out);
  const pieces = /([^~]+)|~(\d+|\*|`.)?:?(.?)/gsu;
  for (const [piece, plain, parameter, letter] of textOf(template).matchAll(pieces)) {
    if (plain !== undefined) out.text += plain;
    else if (!carryOut(out, letter, numberIn(parameter, args), args, columns)) {
      throw badFormat(piece);
    }
  }
  args.finish();
}

function numberIn(parameter: string | undefined, args: FormatArguments): number | undefined {
  if (parameter === undefined) return undefined;
  if (parameter === "*") return expectNatural(args.next());
  return parameter[0] === "`" ? parameter.codePointAt(1) : Number(parameter);
}

/** False if there is no directive with this letter. */
function carryOut(
  out: Printout,
  letter: string,
  number: number | undefined,
  args: FormatArguments,
  columns: Columns,
): boolean {
  const { style } = out.stream;
  switch (letter) {
    case "w":
    case "a":
      out.term(args.next(), { ...style, ...WRITE });
      break;
    case "p":
      out.term(args.next(), { ...style, ...PRINT });
      break;
    case "q":
      out.term(args.next(), WRITEQ);
      break;
    case "k":
      out.term(args.next(), { ...WRITEQ, ignoreOps: true, numberVars: false });
      break;
    case "W":
      out.term(args.next(), parseStyle(args.next()));
      break;
    case "d":
      out.text += decimal(args.bigInteger(), number ?? 0);
      break;
    case "D":
      out.text += grouped(decimal(args.bigInteger(), number ?? 0), 3, ",");
      break;
    case "I":
      out.text += grouped(decimal(args.bigInteger(), 0), number || 3, "_");
      break;
    case "f":
    case "e":
    case "g":
      out.text += real(args.next(), letter, number ?? 6);
      break;
    case "r":
      out.text += inRadix(args.bigInteger(), number ?? 8);
      break;
    case "R":
      out.text += inRadix(args.bigInteger(), number ?? 8).toUpperCase();
      break;
    case "s":
      out.text += textOf(args.next());
      break;
    case "c":
      out.text += args.character().repeat(number ?? 1);
      break;
    case "n":
      out.newline(number);
      break;
    case "N":
      if (columns.current > 0) out.newline();
      break;
    case "i":
      args.next();
      break;
    case "~":
      out.text += "~";
      break;
    case "@": {
      const goal = args.next();
      out.late((done) => captureOutput(out.module, () => goal, (text) => done(text ?? "")));
      break;
    }
    case "t":
      columns.allowFill(characterOfCode(number ?? 32));
      break;
    case "|":
      columns.stopAt(number ?? columns.current);
      break;
    case "+":
      columns.stopAt(columns.lastStop + (number ?? DEFAULT_COLUMN_WIDTH));
      break;
    default:
      return false;
  }
  return true;
}

/** The text of an atom, a string, or a list of codes or characters. */
function textOf(term: Term): string {
  if (term !== NIL && !(term instanceof Cons)) return expectText(term);
  return listItems(term).map((it) => isInteger(it) ? characterOfCode(it) : expectText(it)).join("");
}

function decimal(value: bigint, places: number): string {
  return value < 0n ? `-${withPoint(-value, places)}` : withPoint(value, places);
}

/** Puts `separator` between groups of the digits before the point. */
function grouped(number: string, size: number, separator: string): string {
  return number.replace(/\d+/, (digits) => {
    const groups: string[] = [];
    for (let end = digits.length; end > 0; end -= size) {
      groups.push(digits.slice(Math.max(end - size, 0), end));
    }
    return groups.reverse().join(separator);
  });
}

function real(term: Term, letter: string, places: number): string {
  if (isInteger(term) && letter === "f") return term + formatMagnitude(0, "f", places).slice(1);
  if (!isNumeric(term)) throw unexpected(term, "a number");
  const value = toDouble(term);
  return (value < 0 ? "-" : "") + formatMagnitude(Math.abs(value), letter, places);
}

/** Pads the text since the last column stop, at its fill points or else at its end. */
class Columns {
  readonly #out: Printout;
  #fills: { readonly at: number; readonly character: string }[] = [];
  /** The offset in the text of the last stop. */
  #stop = 0;

  constructor(out: Printout) {
    this.#out = out;
  }

  get current(): number {
    return columnAfter(this.#out.text, this.#out.stream.column);
  }

  /** The column of the last stop on this line. */
  get lastStop(): number {
    const { text, stream } = this.#out;
    return text.includes("\n", this.#stop)
      ? 0
      : columnAfter(text.slice(0, this.#stop), stream.column);
  }

  allowFill(character: string): void {
    this.#fills.push({ at: this.#out.text.length, character });
  }

  stopAt(column: number): void {
    const out = this.#out;
    const lineStart = out.text.lastIndexOf("\n") + 1;
    const fills = this.#fills.filter(({ at }) => at >= lineStart);
    if (fills.length === 0) fills.push({ at: out.text.length, character: " " });
    const gap = Math.max(column - this.current, 0);
    // From the right, so that offsets hold. The last fill takes what does not divide.
    fills.reverse().forEach(({ at, character }, index) => {
      const count = Math.floor(gap / fills.length) + (index === 0 ? gap % fills.length : 0);
      out.text = out.text.slice(0, at) + character.repeat(count) + out.text.slice(at);
    });
    this.#fills = [];
    this.#stop = out.text.length;
  }
}
