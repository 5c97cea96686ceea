import { type Atom, atom } from "../terms/term.ts";
import { Dialect } from "./dialect.ts";

export const OPERATOR_TYPES = ["fx", "fy", "fxx", "fxy", "xfx", "xfy", "yfx", "xf", "yf"] as const;
export type OperatorType = typeof OPERATOR_TYPES[number];

export const MAX_PRIORITY = 1200;

export interface Operator {
  readonly name: Atom;
  readonly type: OperatorType;
  readonly priority: number;
  /** The highest priority of the first of two operands. */
  readonly firstMax: number;
  /** The highest priority of the last or only operand. */
  readonly lastMax: number;
}

type Position = "prefix" | "infix" | "postfix";
type Table = Readonly<Record<Position, Map<Atom, Operator>>>;

/** ECLiPSe's predefined operators, then lib(fd)'s. */
const PREDEFINED: readonly (readonly [number, OperatorType, string])[] = [
  [1200, "xfx", "--> :- ?- if"],
  [1200, "fx", ":- ?-"],
  [1190, "fy", "help"],
  [1190, "fx", "delay"],
  [1180, "fx", "-?->"],
  [1170, "xfy", "else"],
  [1160, "fx", "if"],
  [1150, "xfx", "then"],
  [1100, "xfy", "; do |"],
  [1050, "xfy", "->"],
  [1050, "xfx", "*-> except from"],
  [1050, "fy", "import reexport"],
  [1000, "xfy", ","],
  [1000, "fy", "abolish demon dynamic export global listing local mode nospy parallel"],
  [1000, "fy", "discontiguous skipped spy traceable unskipped untraceable"],
  [900, "fy", "\\+ not once ~"],
  [700, "xfx", "#< #<= #= #=< #> #>= #\\= :: < = =.. =:= =< == =\\= > >="],
  [700, "xfx", "@< @=< @> @>= \\= \\== is ~="],
  [650, "xfx", "@ of with"],
  [600, "xfy", ":"],
  [600, "xfx", ".."],
  [500, "yfx", "+ - /\\ \\/"],
  [400, "yfx", "* / // << >> div mod rem"],
  [200, "xfy", "^"],
  [200, "fy", "+ - \\"],

  [800, "xfx", "isd"],
  [790, "yfx", "#<=>"],
  [780, "yfx", "#=>"],
  [770, "yfx", "#\\/"],
  [760, "yfx", "#/\\"],
  [750, "fy", "#\\+"],
  [700, "xfx", "## #::"],
];

const DEFAULT_TABLE: Table = emptyTable();
for (const [priority, type, names] of PREDEFINED) {
  for (const name of names.split(" ")) enter(DEFAULT_TABLE, priority, type, atom(name));
}

/** The syntax of one module: its own operators, over its parent's or the predefined ones. */
export class Operators {
  /** The module's character classes and syntax options. */
  dialect: Dialect;
  readonly #parent: Operators | undefined;
  #own: Table | undefined;

  constructor(parent?: Operators) {
    this.#parent = parent;
    this.dialect = parent?.dialect ?? Dialect.DEFAULT;
  }

  /** Declares an operator. Priority 0 hides any of this name in the same position. */
  define(priority: number, type: OperatorType, name: Atom): void {
    enter(this.#own ??= emptyTable(), priority, type, name);
  }

  /** A unary or binary prefix operator. */
  prefix(name: Atom): Operator | undefined {
    return this.#find("prefix", name);
  }

  infix(name: Atom): Operator | undefined {
    return this.#find("infix", name);
  }

  postfix(name: Atom): Operator | undefined {
    return this.#find("postfix", name);
  }

  isOperator(name: Atom): boolean {
    return (this.infix(name) ?? this.prefix(name) ?? this.postfix(name)) !== undefined;
  }

  /** Every visible operator, the module's own first. */
  all(): Operator[] {
    return this.#declared().filter((op) => this.#find(positionOf(op.type), op.name) === op);
  }

  #declared(): Operator[] {
    const inherited = this.#parent ? this.#parent.#declared() : entriesOf(DEFAULT_TABLE);
    return this.#own ? entriesOf(this.#own).concat(inherited) : inherited;
  }

  #find(position: Position, name: Atom): Operator | undefined {
    const own = this.#own?.[position].get(name);
    if (own !== undefined) return own.priority === 0 ? undefined : own;
    return this.#parent ? this.#parent.#find(position, name) : DEFAULT_TABLE[position].get(name);
  }
}

export function isBinaryPrefix({ type }: Operator): boolean {
  return type === "fxx" || type === "fxy";
}

function positionOf(type: OperatorType): Position {
  return type[0] === "f" ? "prefix" : type.length === 3 ? "infix" : "postfix";
}

function emptyTable(): Table {
  return { prefix: new Map(), infix: new Map(), postfix: new Map() };
}

function entriesOf({ prefix, infix, postfix }: Table): Operator[] {
  return [...prefix.values(), ...infix.values(), ...postfix.values()];
}

function enter(table: Table, priority: number, type: OperatorType, name: Atom): void {
  const firstMax = type === "yfx" ? priority : priority - 1;
  const lastMax = type.endsWith("y") || type === "yf" ? priority : priority - 1;
  table[positionOf(type)].set(name, { name, type, priority, firstMax, lastMax });
}
