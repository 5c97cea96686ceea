import { Parser } from "./parser.ts";
import type { Expression, FunctionSyntax } from "./syntax.ts";

/** Where definitions start, in text that `deno fmt` has laid out. */
const FUNCTION = /^(?:export )?function (?<name>\w+)(?=\()/;
const METHOD = /^ {2}(?:protected |get )*(?<method>#?\w+)(?=\()/;
const CONSTANT = /^(?:export )?(?=const (?:(?<constant>\w+) =|\{))/;
const DEFINITION = new RegExp([FUNCTION, METHOD, CONSTANT].map((it) => it.source).join("|"), "gm");

/** A source file with at most one class. It is parsed only as far as it is asked about. */
export class Source {
  readonly #text: string;
  /** The offsets of definitions. A method's name starts with a dot. */
  readonly #functions = new Map<string, number>();
  readonly #constants = new Map<string, Expression | number>();

  constructor(readonly path: string, text: string) {
    this.#text = text;
    for (const match of text.matchAll(DEFINITION)) {
      const { name, method, constant } = match.groups!;
      const offset = match.index + match[0].length;
      if (name ?? method) this.#functions.set(name ?? `.${method}`, offset);
      else if (constant) this.#constants.set(constant, offset);
      else this.#readConstants(offset);
    }
  }

  get className(): string | undefined {
    return /^export class (\w+)/m.exec(this.#text)?.[1];
  }

  defines(name: string): boolean {
    return this.#functions.has(name) || this.#constants.has(name);
  }

  function(name: string): FunctionSyntax {
    return new Parser(this.#text, this.#functions.get(name)!).function();
  }

  constant(name: string): Expression | undefined {
    const known = this.#constants.get(name);
    if (typeof known === "number") this.#readConstants(known);
    return this.#constants.get(name) as Expression | undefined;
  }

  #readConstants(offset: number): void {
    for (const [name, value] of new Parser(this.#text, offset).declaration().bindings) {
      this.#constants.set(name, value);
    }
  }
}
