import type { Atom, Numeric } from "../terms/term.ts";

interface Spanning<Kind, Value> {
  readonly kind: Kind;
  readonly value: Value;
  readonly start: number;
  readonly end: number;
}

export type Punctuation = "(" | ")" | "[" | "]" | "{" | "}" | "," | "|";

/** A token and its offsets in the text. The value of a faulty one is the cause. */
export type Token =
  | Spanning<"atom" | "quoted atom", Atom>
  | Spanning<"number", Numeric>
  | Spanning<"variable" | "string" | "codes" | "chars", string>
  | Spanning<Punctuation | "full stop" | "end of text", undefined>
  | Spanning<"illegal" | "unclosed", string>;

export type AtomToken = Extract<Token, { value: Atom }>;

/** Makes every token, so that all have one shape. */
export function token<Kind extends Token["kind"], Value>(
  kind: Kind,
  value: Value,
  start: number,
  end: number,
): Spanning<Kind, Value> {
  return { kind, value, start, end };
}

export function isAtomToken(token: Token): token is AtomToken {
  return token.kind === "atom" || token.kind === "quoted atom";
}
