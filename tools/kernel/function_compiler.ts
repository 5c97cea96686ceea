import { Task } from "../../src/solver/layout.ts";
import {
  binary,
  cell,
  choice,
  condition,
  constant,
  load,
  logical,
  math,
  type Place,
  selection,
  unary,
  type Value,
  widened,
  word,
} from "./numbers.ts";
import type { Source } from "./source.ts";
import type {
  Assignment,
  Call,
  Conditional,
  Declaration,
  Element,
  Expression,
  FunctionSyntax,
  Loop,
  Member,
  Statement,
} from "./syntax.ts";
import { type Code, type Definition, Op, Type, unsigned, VOID } from "./wasm.ts";

/** What an expression can stand for besides a number. None of these exists at run time. */
export type Thing =
  | { readonly is: "store" }
  | { readonly is: "memory"; readonly index: number }
  /** The object of a propagator, whose fields have been copied to its task. */
  | { readonly is: "propagator"; readonly task: Value }
  | { readonly is: "namespace"; readonly members: Readonly<Record<string, unknown>> };

export type Meaning = Value | Thing;

/** What one function needs to know of the others. `from` is the file that asks. */
export interface Linker {
  /** The meaning of a name that is no local variable, or else the expression that defines it. */
  global(name: string, from: Source): Meaning | readonly [Expression, Source];
  /** A call of a function, or of a method if the name starts with a dot. */
  call(name: string, args: readonly Value[], from: Source): Value;
  /** The place among a task's fields for a field of the propagator in this file. */
  field(name: string, from: Source): number;
  /** The number that stands for a string. */
  intern(text: string): number;
}

const STORE: Thing = { is: "store" };
const CELLS: Thing = { is: "memory", index: 0 };
const TRAIL: Thing = { is: "memory", index: 1 };

/** The parameters and fields of these names are known without being passed or loaded. */
const THINGS: ReadonlyMap<string, Thing> = new Map<string, Thing>([
  ["store", STORE],
  ["cells", CELLS],
  ["#trail", TRAIL],
]);

interface Local extends Value {
  readonly index: number;
}

/** Compiles one function or method. Its parameters and its result are `i64`. */
export class FunctionCompiler {
  readonly #linker: Linker;
  readonly #source: Source;
  #scope = new Map<string, Meaning>();
  readonly #locals: Type[] = [];
  /** The blocks around the code being compiled, innermost first, each with the jump that ends it. */
  #blocks: ("break" | "continue" | undefined)[] = [];

  constructor(linker: Linker, source: Source) {
    this.#linker = linker;
    this.#source = source;
  }

  /** A method of a propagator gets its task as a first parameter. */
  compile({ parameters, body }: FunctionSyntax, isOfPropagator: boolean): Omit<Definition, "name"> {
    const self: Thing = isOfPropagator
      ? { is: "propagator", task: this.#newLocal(Type.i64) }
      : STORE;
    this.#scope.set("this", self);
    for (const name of parameters) {
      this.#scope.set(name, THINGS.get(name) ?? this.#newLocal(Type.i64));
    }
    const count = this.#locals.length;
    const code = [this.#statement(body), widened(constant(0), Type.i64)];
    const locals = this.#locals.splice(count);
    return { parameters: this.#locals, result: Type.i64, locals, body: code };
  }

  #statement(statement: Statement): Code {
    switch (statement.kind) {
      case "block": {
        const outer = this.#scope;
        this.#scope = new Map(outer);
        const code = statement.body.map((inner) => this.#statement(inner));
        this.#scope = outer;
        return code;
      }
      case "declaration":
        return this.#declaration(statement);
      case "evaluation":
        return [this.#value(statement.expression).code, Op.drop];
      case "if": {
        const test = condition(this.#value(statement.test));
        const [then, otherwise] = [statement.then, statement.otherwise].map((it) =>
          this.#inside([undefined], it)
        );
        return [test, Op.if, VOID, then, Op.else, otherwise, Op.end];
      }
      case "loop":
        return this.#loop(statement);
      case "return":
        return [widened(this.#value(statement.value), Type.i64), Op.return];
      default:
        return [Op.br, this.#blocks.indexOf(statement.kind)];
    }
  }

  #declaration({ isConstant, bindings }: Declaration): Code {
    return bindings.map(([name, expression]) => {
      const meaning = this.#meaning(expression);
      const local = "is" in meaning
        ? undefined
        : this.#newLocal(isConstant ? meaning.type : Type.i64);
      this.#scope.set(name, local ?? meaning);
      return local
        ? [widened(meaning as Value, local.type), Op.localSet, unsigned(local.index)]
        : [];
    });
  }

  #loop({ before, body, after }: Loop): Code {
    const round = [
      this.#inside([undefined, "break"], before),
      [Op.block, VOID, this.#inside(["continue", undefined, "break"], body), Op.end],
      this.#inside([undefined, "break"], after),
    ];
    return [Op.block, VOID, Op.loop, VOID, round, Op.br, 0, Op.end, Op.end];
  }

  #inside(blocks: readonly ("break" | "continue" | undefined)[], statement: Statement): Code {
    const outer = this.#blocks;
    this.#blocks = [...blocks, ...outer];
    const code = this.#statement(statement);
    this.#blocks = outer;
    return code;
  }

  #value(expression: Expression): Value {
    const meaning = this.#meaning(expression);
    if ("is" in meaning) throw new TypeError(`the ${meaning.is} is used as a number`);
    return meaning;
  }

  #meaning(expression: Expression): Meaning {
    switch (expression.kind) {
      case "literal": {
        const { value } = expression;
        return constant(typeof value === "string" ? this.#linker.intern(value) : value);
      }
      case "name":
        return this.#scope.get(expression.name) ?? this.#global(expression.name);
      case "member":
        return this.#member(expression);
      case "element":
        return load(this.#place(expression));
      case "call":
        return this.#call(expression);
      case "unary":
        return unary(expression.operator, this.#value(expression.operand));
      case "binary": {
        const { operator, left, right } = expression;
        const apply = operator === "&&" || operator === "||" ? logical : binary;
        return apply(operator, this.#value(left), this.#value(right));
      }
      case "conditional":
        return this.#conditional(expression);
      case "assignment":
        return this.#assignment(expression);
    }
  }

  #conditional({ test, then, otherwise }: Conditional): Value {
    const [holds, a, b] = [test, then, otherwise].map((it) => this.#value(it));
    if (!isPlain(then) || !isPlain(otherwise)) return choice(holds, a, b);
    // The test may change what the others read, so it still comes first.
    const [first, again] = this.#hold(holds);
    const { type, code } = selection(again, a, b);
    return { type, code: [first.code, Op.drop, code] };
  }

  #global(name: string): Meaning {
    const found = this.#linker.global(name, this.#source);
    if (!Array.isArray(found)) return found as Meaning;
    return new FunctionCompiler(this.#linker, found[1]).#meaning(found[0]);
  }

  #member(member: Member): Meaning {
    const { name } = member;
    const object = this.#meaning(member.object) as Thing;
    if (object.is === "namespace") {
      const value = object.members[name];
      if (typeof value !== "number") throw new TypeError(`${name} is not a number`);
      return constant(value);
    }
    if (object.is === "store") {
      return THINGS.get(name) ?? this.#linker.call(`.${name}`, [], this.#source);
    }
    return load(this.#place(member));
  }

  #call({ callee, args }: Call): Value {
    if (callee.kind === "name" && callee.name === "copyBlock") return this.#copyBlock(args);
    const values = args.map((arg) => this.#meaning(arg)).filter((it): it is Value => !("is" in it));
    if (callee.kind === "name") return this.#linker.call(callee.name, values, this.#source);
    if (callee.kind !== "member") throw new TypeError("only functions and methods can be called");
    const object = this.#meaning(callee.object) as Thing;
    if (object.is === "namespace") return math(callee.name, values, (value) => this.#hold(value));
    if (object.is === "propagator") values.unshift(object.task);
    return this.#linker.call(`.${callee.name}`, values, this.#source);
  }

  #copyBlock([target, to, source, from]: readonly Expression[]): Value {
    const [toAddress, toOperands] = this.#place({ kind: "element", array: target, index: to });
    const [address, operands] = this.#place({ kind: "element", array: source, index: from });
    const copy = [toAddress, address, Op.v128Load, operands, Op.v128Store, toOperands];
    return { type: Type.i32, code: [copy, constant(0).code] };
  }

  #assignment({ target, value }: Assignment): Value {
    if (target.kind === "name") {
      const { type, index } = this.#scope.get(target.name) as Local;
      return { type, code: [widened(this.#value(value), type), Op.localTee, unsigned(index)] };
    }
    const [address, operands] = this.#place(target as Element | Member);
    const [first, again] = this.#hold(this.#value(value));
    return { ...again, code: [address, word(first), Op.i32Store, operands, again.code] };
  }

  #place(expression: Element | Member): Place {
    const object = this.#meaning(
      expression.kind === "member" ? expression.object : expression.array,
    ) as Thing;
    if (expression.kind === "member" && object.is === "propagator") {
      return cell(0, object.task, Task.FIELDS + this.#linker.field(expression.name, this.#source));
    }
    if (expression.kind === "member" || object.is !== "memory") {
      throw new TypeError("only the cells, the trail and a propagator have parts");
    }
    return cell(object.index, this.#value(expression.index));
  }

  #hold(value: Value): [first: Value, again: Value] {
    const local = this.#newLocal(value.type);
    return [{ type: value.type, code: [value.code, Op.localTee, unsigned(local.index)] }, local];
  }

  #newLocal(type: Type): Local {
    const index = this.#locals.push(type) - 1;
    return { type, index, code: [Op.localGet, unsigned(index)] };
  }
}

/** Whether an expression is cheap and harmless enough to evaluate even if it is not needed. */
function isPlain(expression: Expression): boolean {
  switch (expression.kind) {
    case "unary":
      return isPlain(expression.operand);
    case "binary":
      return expression.operator !== "/" && isPlain(expression.left) && isPlain(expression.right);
    case "element":
      // A register, whose address is a constant.
      return expression.index.kind === "name" && /^[A-Z]/.test(expression.index.name);
    default:
      return expression.kind === "literal" || expression.kind === "name";
  }
}
