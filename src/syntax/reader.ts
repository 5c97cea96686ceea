import type { Compound, Term, Var, VarSource } from "../terms/term.ts";
import { Dialect } from "./dialect.ts";
import { scanClause } from "./lexer.ts";
import type { Operators } from "./operators.ts";
import { ParseFailure, type ParseListener, Parser } from "./parser.ts";
import { diagnose } from "./recovery.ts";
import { SourceText } from "./source_text.ts";

export { SyntaxFault } from "./source_text.ts";

export interface ReadOptions {
  /** The operators, and with them the character classes and syntax options. */
  readonly operators: Operators;
  readonly variables: VarSource;
  /** Asks for {@link ReadTerm.subtermLines}. */
  readonly subtermLines?: boolean;
}

export interface Singleton {
  readonly name: string;
  readonly line: number;
}

export interface ReadTerm {
  readonly term: Term;
  /** The named variables, in order of first appearance. */
  readonly variables: Map<string, Var>;
  /** The variables that appear once and whose names do not start with `_`. */
  readonly singletons: Singleton[];
  /** The line on which the term starts. */
  readonly line: number;
  /** The line on which each compound subterm starts, if that was asked for. */
  readonly subtermLines: Map<Compound, number> | undefined;
}

/** Reads the clauses of a text one by one. It expands no macros. */
export class Reader {
  /** Where the next clause is looked for. */
  offset: number;
  readonly #source: SourceText;

  /** `source` names the text in messages. */
  constructor(text: string, source: string, offset = 0) {
    this.#source = new SourceText(text, source);
    this.offset = offset;
  }

  /** The line that `offset` is on. */
  get line(): number {
    return this.#source.lineAt(this.offset);
  }

  /**
   * The next clause, or `undefined` at the end of the text. A faulty clause is skipped, and a
   * {@link SyntaxFault} is thrown for it.
   */
  read(options: ReadOptions): ReadTerm | undefined {
    const { operators } = options;
    const source = this.#source;
    const tokens = scanClause(source.text, this.offset, operators.dialect);
    this.offset = tokens[tokens.length - 1].end;
    if (tokens[0].kind === "end of text") return undefined;
    const notes = new ClauseNotes(source, options);
    try {
      const line = source.lineAt(tokens[0].start);
      const term = new Parser(tokens, operators, notes).parse();
      const { variables, subtermLines } = notes;
      return { term, variables, singletons: notes.singletons(), line, subtermLines };
    } catch (failure) {
      if (!(failure instanceof ParseFailure)) throw failure;
      const { cause, offset, resume } = diagnose(source.text, tokens, failure, operators.dialect);
      this.offset = resume;
      throw source.faultAt(offset, cause);
    }
  }
}

/** The offset just after the first full stop from `offset` on, or `undefined` if none has come. */
export function findClauseEnd(
  text: string,
  offset = 0,
  dialect = Dialect.DEFAULT,
): number | undefined {
  const last = scanClause(text, offset, dialect).at(-1)!;
  return last.kind === "full stop" ? last.end : undefined;
}

/** Whether the text holds nothing but layout and complete comments. */
export function isBlank(text: string): boolean {
  return scanClause(text, 0, Dialect.DEFAULT)[0].kind === "end of text";
}

/** What is noted of a clause while it is parsed. */
class ClauseNotes implements ParseListener {
  readonly variables = new Map<string, Var>();
  readonly subtermLines: Map<Compound, number> | undefined;
  readonly located: ParseListener["located"];
  readonly #source: SourceText;
  readonly #fresh: VarSource;
  /** The offsets of the variables seen once so far. */
  #seenOnce: Map<string, number> | undefined;

  constructor(source: SourceText, { variables, subtermLines }: ReadOptions) {
    this.#source = source;
    this.#fresh = variables;
    if (subtermLines) {
      const lines = this.subtermLines = new Map<Compound, number>();
      this.located = (term, offset) => lines.set(term, source.lineAt(offset));
    }
  }

  variable(name: string, offset: number): Var {
    if (name === "_") return this.#fresh.newVar();
    let variable = this.variables.get(name);
    if (variable === undefined) {
      this.variables.set(name, variable = this.#fresh.newVar());
      if (name[0] !== "_") (this.#seenOnce ??= new Map()).set(name, offset);
    } else this.#seenOnce?.delete(name);
    return variable;
  }

  singletons(): Singleton[] {
    const found: Singleton[] = [];
    this.#seenOnce?.forEach((offset, name) =>
      found.push({ name, line: this.#source.lineAt(offset) })
    );
    return found;
  }
}
