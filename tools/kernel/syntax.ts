/** The part of TypeScript that the kernel is written in, as a tree. */

export type Expression =
  | { readonly kind: "literal"; readonly value: number | string }
  | { readonly kind: "name"; readonly name: string }
  | Member
  | Element
  | Call
  | { readonly kind: "unary"; readonly operator: string; readonly operand: Expression }
  | Binary
  | Conditional
  | Assignment;

export interface Member {
  readonly kind: "member";
  readonly object: Expression;
  readonly name: string;
}

export interface Element {
  readonly kind: "element";
  readonly array: Expression;
  readonly index: Expression;
}

export interface Call {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Expression[];
}

export interface Binary {
  readonly kind: "binary";
  readonly operator: string;
  readonly left: Expression;
  readonly right: Expression;
}

export interface Conditional {
  readonly kind: "conditional";
  readonly test: Expression;
  readonly then: Expression;
  readonly otherwise: Expression;
}

/** `a += b` is read as `a = a + b`, so the index of such a target must have no side effect. */
export interface Assignment {
  readonly kind: "assignment";
  readonly target: Expression;
  readonly value: Expression;
}

export type Statement =
  | { readonly kind: "block"; readonly body: readonly Statement[] }
  | Declaration
  | { readonly kind: "evaluation"; readonly expression: Expression }
  | If
  | Loop
  | { readonly kind: "return"; readonly value: Expression }
  | { readonly kind: "break" | "continue" };

/** `const { a } = b` is read as `const a = b.a`. */
export interface Declaration {
  readonly kind: "declaration";
  readonly isConstant: boolean;
  readonly bindings: readonly (readonly [name: string, value: Expression])[];
}

export interface If {
  readonly kind: "if";
  readonly test: Expression;
  readonly then: Statement;
  readonly otherwise: Statement;
}

/** Any of the three loops: `before` comes ahead of each round's body, and `after` behind it. */
export interface Loop {
  readonly kind: "loop";
  readonly before: Statement;
  readonly body: Statement;
  readonly after: Statement;
}

export interface FunctionSyntax {
  readonly parameters: readonly string[];
  readonly body: Statement;
}
