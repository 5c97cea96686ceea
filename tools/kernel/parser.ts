import type { Declaration, Expression, FunctionSyntax, Statement } from "./syntax.ts";

const BLANKS = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/;
const TOKEN = /[#\w]+|"(?:\\.|[^"])*"|>>>=?|<<=?|>>=?|[=!]==|&&|\|\||\+\+|--|[-+*&|^<>]=|\S/;
const NEXT_TOKEN = new RegExp(`${BLANKS.source}(${TOKEN.source})`, "y");

/** The binary operators, loosest first. */
const LEVELS = ["||", "&&", "|", "^", "&", "=== !==", "< <= > >=", "<< >> >>>", "+ -", "* /"];
const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  LEVELS.flatMap((operators, level) => operators.split(" ").map((it) => [it, level] as const)),
);
const ASSIGNMENT = /^(?:[-+*&|^]|<<|>>>?)?=$/;

const NOTHING: Statement = { kind: "block", body: [] };
const [ZERO, ONE] = [0, 1].map((value): Expression => ({ kind: "literal", value }));

/** Reads one declaration of a source file. Types are skipped, and must be single names. */
export class Parser {
  readonly #text: string;
  #end: number;
  #token = "";

  constructor(text: string, offset: number) {
    this.#text = text;
    this.#end = offset;
    this.#take();
  }

  /** Starts at the parenthesis that opens the parameters. */
  function(): FunctionSyntax {
    this.#expect("(");
    const parameters = this.#list(")", () => this.#typedName());
    if (this.#accept(":")) this.#take();
    return { parameters, body: this.#statement() };
  }

  /** Starts at `const` or `let`. */
  declaration(): Declaration {
    const isConstant = this.#take() === "const";
    const fields = this.#accept("{") ? this.#list("}", () => this.#field()) : undefined;
    const name = fields === undefined ? this.#typedName() : "";
    this.#expect("=");
    const object = this.#expression();
    this.#expect(";");
    const bindings = fields?.map((
      [name, alias],
    ): [string, Expression] => [alias, { kind: "member", object, name }]);
    return { kind: "declaration", isConstant, bindings: bindings ?? [[name, object]] };
  }

  #field(): [name: string, alias: string] {
    const name = this.#take();
    return [name, this.#accept(":") ? this.#take() : name];
  }

  #typedName(): string {
    const name = this.#take();
    if (this.#accept(":")) this.#take();
    return name;
  }

  #statement(): Statement {
    const token = this.#token;
    if (token === "const" || token === "let") return this.declaration();
    if (this.#accept(";")) return NOTHING;
    if (this.#accept("{")) {
      const body: Statement[] = [];
      while (!this.#accept("}")) body.push(this.#statement());
      return { kind: "block", body };
    }
    if (this.#accept("if")) {
      const [test, then] = [this.#parenthesised(), this.#statement()];
      return {
        kind: "if",
        test,
        then,
        otherwise: this.#accept("else") ? this.#statement() : NOTHING,
      };
    }
    if (this.#accept("for")) return this.#forLoop();
    if (this.#accept("while")) {
      const before = breakUnless(this.#parenthesised());
      return { kind: "loop", before, body: this.#statement(), after: NOTHING };
    }
    const statement = this.#simpleStatement();
    this.#expect(";");
    return statement;
  }

  /** One that ends in a semicolon. */
  #simpleStatement(): Statement {
    if (this.#accept("break")) return { kind: "break" };
    if (this.#accept("continue")) return { kind: "continue" };
    if (this.#accept("return")) {
      return { kind: "return", value: this.#token === ";" ? ZERO : this.#expression() };
    }
    if (!this.#accept("do")) return { kind: "evaluation", expression: this.#expression() };
    const body = this.#statement();
    this.#expect("while");
    return { kind: "loop", before: NOTHING, body, after: breakUnless(this.#parenthesised()) };
  }

  #forLoop(): Statement {
    this.#expect("(");
    const start = this.#statement();
    const before = breakUnless(this.#expression());
    this.#expect(";");
    const after = this.#token === ")" ? NOTHING : this.#simpleStatement();
    this.#expect(")");
    return {
      kind: "block",
      body: [start, { kind: "loop", before, body: this.#statement(), after }],
    };
  }

  #expression(): Expression {
    const left = this.#binary(0);
    if (this.#accept("?")) {
      const then = this.#expression();
      this.#expect(":");
      return { kind: "conditional", test: left, then, otherwise: this.#expression() };
    }
    if (!ASSIGNMENT.test(this.#token)) return left;
    return assignment(left, this.#take().slice(0, -1), this.#expression());
  }

  #binary(loosest: number): Expression {
    let left = this.#unary();
    for (let level; (level = PRECEDENCE.get(this.#token) ?? -1) >= loosest;) {
      left = { kind: "binary", operator: this.#take(), left, right: this.#binary(level + 1) };
    }
    return left;
  }

  #unary(): Expression {
    if (this.#isStep) return stepped(this.#take(), this.#unary());
    if ("!~+-".includes(this.#token)) {
      return { kind: "unary", operator: this.#take(), operand: this.#unary() };
    }
    const operand = this.#postfix(this.#primary());
    if (!this.#isStep) return operand;
    // The old value is the new one, stepped back.
    const operator = this.#token === "++" ? "-" : "+";
    return { kind: "binary", operator, left: stepped(this.#take(), operand), right: ONE };
  }

  #postfix(object: Expression): Expression {
    if (this.#accept(".")) return this.#postfix({ kind: "member", object, name: this.#take() });
    if (this.#accept("(")) {
      const args = this.#list(")", () => this.#expression());
      return this.#postfix({ kind: "call", callee: object, args });
    }
    if (!this.#accept("[")) return object;
    const index = this.#expression();
    this.#expect("]");
    return { kind: "element", array: object, index };
  }

  #primary(): Expression {
    const token = this.#token;
    if (token === "(") return this.#parenthesised();
    if (!/^[\w"]/.test(token)) throw this.#error("an operand");
    this.#take();
    if (token === "true" || token === "false") return token === "true" ? ONE : ZERO;
    if (token.startsWith('"')) return { kind: "literal", value: JSON.parse(token) };
    if (/^\d/.test(token)) return { kind: "literal", value: Number(token.replaceAll("_", "")) };
    return { kind: "name", name: token };
  }

  #parenthesised(): Expression {
    this.#expect("(");
    const inner = this.#expression();
    this.#expect(")");
    return inner;
  }

  #list<T>(close: string, item: () => T): T[] {
    const items: T[] = [];
    while (!this.#accept(close)) {
      items.push(item());
      if (this.#token !== close) this.#expect(",");
    }
    return items;
  }

  get #isStep(): boolean {
    return this.#token === "++" || this.#token === "--";
  }

  #take(): string {
    const token = this.#token;
    NEXT_TOKEN.lastIndex = this.#end;
    this.#token = NEXT_TOKEN.exec(this.#text)?.[1] ?? "";
    this.#end = NEXT_TOKEN.lastIndex;
    return token;
  }

  #accept(token: string): boolean {
    return this.#token === token && this.#take() === token;
  }

  #expect(token: string): void {
    if (!this.#accept(token)) throw this.#error(`"${token}"`);
  }

  #error(expected: string): Error {
    const line = this.#text.slice(0, this.#end).split("\n").length;
    return new SyntaxError(`expected ${expected} and not "${this.#token}" in line ${line}`);
  }
}

function breakUnless(test: Expression): Statement {
  return { kind: "if", test, then: NOTHING, otherwise: { kind: "break" } };
}

/** `target operator= right`, where the operator may be empty. */
function assignment(target: Expression, operator: string, right: Expression): Expression {
  const value: Expression = operator === ""
    ? right
    : { kind: "binary", operator, left: target, right };
  return { kind: "assignment", target, value };
}

function stepped(step: string, target: Expression): Expression {
  return assignment(target, step[0], ONE);
}
