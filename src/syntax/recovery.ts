/** Decides where reading goes on after a syntax error, so that only the faulty clause is lost. */

import { type Dialect, isQuote } from "./dialect.ts";
import type { ParseFailure } from "./parser.ts";
import { unclosedQuote } from "./quoted_tokens.ts";
import type { Token } from "./token.ts";

export interface Diagnosis {
  readonly cause: string;
  /** Where to point. */
  readonly offset: number;
  /** Where the next clause seems to start. */
  readonly resume: number;
}

/** `tokens` are those of the clause that failed to parse. */
export function diagnose(
  text: string,
  tokens: readonly Token[],
  { token, cause }: ParseFailure,
  dialect: Dialect,
): Diagnosis {
  const index = tokens.indexOf(token);
  const offset = token.kind === "end of text" ? tokens[index - 1].end : token.start;
  if (startsNextClause(text, tokens, index)) {
    const missing = `${cause}: a full stop may be missing`;
    return { cause: missing, offset: tokens[index - 1].end, resume: token.start };
  }
  const runaway = tokens.find((candidate) => isRunawayQuote(text, candidate, dialect));
  if (runaway === undefined) return { cause, offset, resume: tokens[tokens.length - 1].end };
  const stop = /\.[ \t\r]*(?:%.*)?$/gm;
  stop.lastIndex = runaway.start;
  const resume = stop.test(text) ? stop.lastIndex : text.length;
  if (offset < runaway.start) return { cause, offset, resume };
  return { cause: unclosedQuote(text[runaway.start]), offset: runaway.start, resume };
}

/** Whether the token starts an unindented line after an indented clause with no bracket open. */
function startsNextClause(text: string, tokens: readonly Token[], index: number): boolean {
  const startsLine = ({ start }: Token) => text[start - 1] === "\n";
  if (index === 0 || tokens[index].kind !== "atom" || !startsLine(tokens[index])) return false;
  let depth = 0;
  for (let i = 0; i < index; i++) {
    const { kind, start, end } = tokens[i];
    if ((i > 0 && startsLine(tokens[i])) || text.slice(start, end).includes("\n")) return false;
    if (kind === "(" || kind === "[" || kind === "{") depth++;
    else if (kind === ")" || kind === "]" || kind === "}") depth--;
  }
  return depth === 0;
}

/**
 * Quotes may span lines, so a missing one makes a token that runs to some later clause's quote.
 * Such a token gives itself away: its first line ends like a clause, or it ends in an odd place.
 */
function isRunawayQuote(text: string, token: Token, dialect: Dialect): boolean {
  if (!isQuote(dialect.classAt(text, token.start))) return false;
  if (token.kind === "unclosed") return true;
  const written = text.slice(token.start, token.end);
  const lineEnd = written.indexOf("\n");
  if (lineEnd < 0) return false;
  const separator = /\s*(?:[,|)\]}%]|\.(?:\s|$))/y;
  separator.lastIndex = token.end;
  return written.slice(0, lineEnd).trimEnd().endsWith(").") || !separator.test(text);
}
