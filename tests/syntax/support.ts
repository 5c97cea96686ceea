import { Operators } from "../../src/syntax/operators.ts";
import { Reader, type ReadOptions, SyntaxFault } from "../../src/syntax/reader.ts";
import { formatTerm } from "../../src/syntax/writer.ts";
import { atom, type Term, Var } from "../../src/terms/term.ts";

/** Options under which variables are numbered from 1. */
export function readOptions(operators = new Operators()): ReadOptions {
  let count = 0;
  return { operators, variables: { newVar: () => new Var(++count) } };
}

export function parse(text: string, operators?: Operators): Term {
  return new Reader(text, "test").read(readOptions(operators))!.term;
}

export function canonical(term: Term): string {
  return formatTerm(term, { quoted: true, ignoreOps: true, compact: true });
}

/** Every clause of a text, in canonical form, or its fault. */
export function readAll(text: string): (string | SyntaxFault)[] {
  const reader = new Reader(text, "test");
  const results: (string | SyntaxFault)[] = [];
  for (;;) {
    try {
      const clause = reader.read(readOptions());
      if (clause === undefined) return results;
      results.push(canonical(clause.term));
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      results.push(fault);
    }
  }
}

/** The predefined operators, and some of each type that they lack. */
export function unusualOperators(): Operators {
  const operators = new Operators();
  operators.define(500, "fxx", atom("bin"));
  operators.define(500, "fxy", atom("some"));
  operators.define(500, "fy", atom("pre"));
  operators.define(100, "yf", atom("squared"));
  operators.define(700, "xf", atom("++"));
  operators.define(700, "xfy", atom("two words"));
  return operators;
}
