import { harmless } from "../../syntax/source_text.ts";
import { significantLines } from "./compare.ts";
import type { Exchange } from "./parse.ts";

/** How many equal lines are shown on either side of a difference. */
const CONTEXT = 2;
const MAX_LINES = 30;
const MAX_WIDTH = 400;

/** A goal whose answer is not the one in its transcript. */
export interface Mismatch {
  readonly exchange: Exchange;
  readonly actual: string;
}

/** The place and the goal, then the expected lines marked `-` and the actual ones marked `+`. */
export function formatMismatch(source: string, { exchange, actual }: Mismatch): string {
  const before = significantLines(exchange.answer);
  const after = significantLines(actual);
  const head = commonLength(before, after);
  const tail = commonLength(before.slice(head).reverse(), after.slice(head).reverse());
  return [
    ...`${source}:${exchange.line}: ${exchange.goal}`.split("\n"),
    ...marked(" ", before.slice(Math.max(0, head - CONTEXT), head)),
    ...marked("-", before.slice(head, before.length - tail)),
    ...marked("+", after.slice(head, after.length - tail)),
    ...marked(" ", before.slice(before.length - tail).slice(0, CONTEXT)),
  ].map((line) => `${harmless(line)}\n`).join("");
}

function commonLength(left: readonly string[], right: readonly string[]): number {
  const at = left.findIndex((line, i) => line !== right[i]);
  return at < 0 ? left.length : at;
}

function marked(mark: string, lines: readonly string[]): string[] {
  const shown = lines.slice(0, MAX_LINES)
    .map((line) => line.length > MAX_WIDTH ? `${line.slice(0, MAX_WIDTH)} ...` : line);
  if (lines.length > MAX_LINES) shown.push(`... ${lines.length - MAX_LINES} more lines`);
  return shown.map((line) => `  ${mark} ${line}`);
}
