import type { Unit } from "./unit.ts";

/** Statements under construction, and the local variables that they need. */
export class Block {
  readonly #lines: string[] = [];
  readonly #locals = new Set<string>();

  emit(line: string): void {
    this.#lines.push(line);
  }

  declare(name: string): string {
    this.#locals.add(name);
    return name;
  }

  toString(): string {
    const declaration = this.#locals.size === 0 ? [] : [`let ${[...this.#locals].join(", ")};`];
    return [...declaration, ...this.#lines].join("\n");
  }
}

/**
 * Whether goals may be waiting to wake: not at all, before the next call or choice (after a
 * unification), or before anything else happens (after a built-in that is not simple).
 */
export const Waking = { None: 0, BeforeCall: 1, AtOnce: 2 } as const;
export type Waking = typeof Waking[keyof typeof Waking];

/**
 * The code between a choice point and the place where its alternative is written out. It is a
 * labelled block, which is left with the next step in a variable: see `choices.ts`.
 */
export interface Attempt {
  readonly label: string;
  readonly step: string;
  /** A test that no choice point was made after all, if that can be. */
  readonly isLast?: string;
}

/** What the compiler knows at one point of the generated code. */
export class Path {
  waking: Waking = Waking.None;
  /** The statement that a failure here runs. */
  fail = "return null;";
  /** Inside a guard: the statement that gives up the guard and has it interpreted from its start. */
  retreat: string | undefined;
  attempt: Attempt | undefined;

  /** `known` holds the JavaScript variables that have their values. */
  constructor(readonly unit: Unit, readonly block: Block, readonly known: Set<string>) {}

  /** A path through the same block that starts with this one's knowledge. */
  fork(): Path {
    const path = new Path(this.unit, this.block, new Set(this.known));
    path.waking = this.waking;
    path.fail = this.fail;
    path.retreat = this.retreat;
    path.attempt = this.attempt;
    return path;
  }

  /** A path into the block of an attempt. */
  enter(attempt: Attempt): Path {
    const path = this.fork();
    path.attempt = attempt;
    path.fail = path.leave("null");
    return path;
  }

  /** The statement that ends this path with the value of an expression as the next step. */
  leave(step: string): string {
    const { attempt } = this;
    return attempt ? `{ ${attempt.step} = ${step}; break ${attempt.label}; }` : `return ${step};`;
  }

  emit(line: string): void {
    this.block.emit(line);
  }

  failUnless(condition: string): void {
    this.emit(`if (!(${condition})) ${this.fail}`);
  }

  /** A new local variable, with a value if one is given. */
  temporary(value?: string): string {
    const name = this.block.declare(this.unit.unique("t"));
    if (value !== undefined) this.emit(`${name} = ${value};`);
    return name;
  }

  /** A variable or literal with the value of an expression, which is evaluated here. */
  hold(expression: string): string {
    return /^\w+$/.test(expression) ? expression : this.temporary(expression);
  }

  /** Notes that the code about to be emitted gives a variable its value. */
  introduce(name: string): string {
    this.known.add(name);
    return this.block.declare(name);
  }

  /** Notes that the code has bound variables. */
  noteBinding(): void {
    if (this.waking === Waking.None) this.waking = Waking.BeforeCall;
  }
}
