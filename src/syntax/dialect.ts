/** The lexical classes of characters. Those up to `Digit` can continue a name. */
export const CharClass = {
  LowerCase: 0,
  UpperCase: 1,
  Underline: 2,
  Digit: 3,
  Symbol: 4,
  Escape: 5,
  FirstComment: 6,
  SecondComment: 7,
  BlankSpace: 8,
  EndOfLine: 9,
  AtomQuote: 10,
  StringQuote: 11,
  ListQuote: 12,
  CharsQuote: 13,
  Radix: 14,
  Ascii: 15,
  Solo: 16,
  Special: 17,
  LineComment: 18,
  Terminator: 19,
  /** A character that may appear only in quotes and comments, or the end of the text. */
  None: 20,
} as const;

/** The names that `get_chtab/2` gives the classes, in their order. */
export const CHAR_CLASS_NAMES: readonly string[] =
  `lower_case upper_case underline digit symbol escape first_comment second_comment blank_space
  end_of_line atom_quote string_quote list_quote chars_quote radix ascii solo special line_comment
  terminator`.split(/\s+/);

export function isAlphanumeric(charClass: number): boolean {
  return charClass <= CharClass.Digit;
}

export function isSymbolic(charClass: number): boolean {
  return charClass >= CharClass.Symbol && charClass <= CharClass.SecondComment;
}

export function isLayout(charClass: number): boolean {
  return charClass === CharClass.BlankSpace || charClass === CharClass.EndOfLine;
}

export function isQuote(charClass: number): boolean {
  return charClass >= CharClass.AtomQuote && charClass <= CharClass.CharsQuote;
}

/** The values of the flag `syntax_option`. */
export const SYNTAX_OPTIONS = [
  "nl_in_quotes",
  "no_blanks",
  "based_bignums",
  "syntax_errors_fail",
  "atom_subscripts",
  "bar_is_no_atom",
  "bar_is_semicolon",
  "blanks_after_sign",
  "curly_args_as_list",
  "doubled_quote_is_quote",
  "eof_is_no_fullstop",
  "float_needs_point",
  "general_subscripts",
  "iso_base_prefix",
  "iso_escapes",
  "limit_arg_precedence",
  "nested_comments",
  "no_array_subscripts",
  "no_attributes",
  "no_curly_arguments",
  "no_string_concatenation",
  "plus_is_no_sign",
  "var_functor_is_apply",
] as const;

export type SyntaxOption = typeof SYNTAX_OPTIONS[number];

/** Character classes and syntax options. Immutable: a change makes a new dialect. */
export class Dialect {
  static readonly DEFAULT: Dialect = new Dialect(asciiClasses(), {
    nl_in_quotes: true,
    no_blanks: true,
    based_bignums: true,
    syntax_errors_fail: true,
  });

  readonly #classes: readonly number[];

  private constructor(
    classes: readonly number[],
    readonly options: Readonly<Partial<Record<SyntaxOption, boolean>>>,
  ) {
    this.#classes = classes;
  }

  /** The class of a code point. */
  classOf(code: number): number {
    return code < this.#classes.length ? this.#classes[code] : unicodeClass(code);
  }

  /** The class of the character that starts at `offset`. */
  classAt(text: string, offset: number): number {
    if (offset >= text.length) return CharClass.None;
    const code = text.charCodeAt(offset);
    return code < 128 ? this.#classes[code] : this.classOf(text.codePointAt(offset)!);
  }

  /** The first character of a class, if it has any. */
  memberOf(charClass: number): string | undefined {
    const code = this.#classes.indexOf(charClass);
    return code < 0 ? undefined : String.fromCharCode(code);
  }

  withOption(option: SyntaxOption, on: boolean): Dialect {
    return new Dialect(this.#classes, { ...this.options, [option]: on });
  }

  /** `code` is below 256. */
  withClass(code: number, charClass: number): Dialect {
    const classes = Array.from({ length: 256 }, (_, other) => this.classOf(other));
    classes[code] = charClass;
    return new Dialect(classes, this.options);
  }
}

function asciiClasses(): number[] {
  const classes = new Array<number>(128).fill(CharClass.BlankSpace)
    .fill(CharClass.Symbol, 33, 127)
    .fill(CharClass.Digit, 48, 58)
    .fill(CharClass.UpperCase, 65, 91)
    .fill(CharClass.LowerCase, 97, 123);
  const assign = (characters: string, charClass: number) => {
    for (let i = 0; i < characters.length; i++) classes[characters.charCodeAt(i)] = charClass;
  };
  assign("_", CharClass.Underline);
  assign("\\", CharClass.Escape);
  assign("/", CharClass.FirstComment);
  assign("*", CharClass.SecondComment);
  assign("\n", CharClass.EndOfLine);
  assign("'", CharClass.AtomQuote);
  assign('"', CharClass.StringQuote);
  assign("`", CharClass.ListQuote);
  assign("!;", CharClass.Solo);
  assign("([{)]},|", CharClass.Special);
  assign("%", CharClass.LineComment);
  return classes;
}

function unicodeClass(code: number): number {
  const character = String.fromCodePoint(code);
  if (/[\p{Lu}\p{Lt}]/u.test(character)) return CharClass.UpperCase;
  if (/[\p{L}\p{M}\p{Nd}]/u.test(character)) return CharClass.LowerCase;
  return /[\s\x80-\x9f\u200b\u2060]/.test(character) ? CharClass.BlankSpace : CharClass.None;
}
