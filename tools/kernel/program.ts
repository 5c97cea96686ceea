import { Task } from "../../src/solver/layout.ts";
import { FunctionCompiler, type Linker, type Meaning } from "./function_compiler.ts";
import { cell, load, table, type Value, widened, word } from "./numbers.ts";
import { Source } from "./source.ts";
import type { Expression } from "./syntax.ts";
import {
  type Code,
  type Definition,
  encodeModule,
  Op,
  type Signature,
  Type,
  unsigned,
} from "./wasm.ts";

const { i32, i64, f64 } = Type;

const DISPATCH = ".runPropagator";

/** What to compile. A method's name starts with a dot. */
export interface Plan {
  /** The files that hold the store's methods, and those with plain functions. */
  readonly store: readonly string[];
  readonly functions: readonly string[];
  /** One file for each class of propagator. */
  readonly propagators: readonly string[];
  /** Imported objects, such as enums, whose members are numbers. */
  readonly namespaces: Readonly<Record<string, unknown>>;
  /** What stays in JavaScript, with the number of its numeric parameters. */
  readonly outside: Readonly<Record<string, number>>;
  /** What JavaScript calls, with 32-bit arguments. */
  readonly entries: readonly string[];
}

export interface PropagatorClass {
  readonly name: string;
  readonly path: string;
  /** The fields that its tasks must hold. */
  readonly fields: string[];
}

/**
 * Compiles all that the entries of a plan can reach. One method is made up, and not read:
 * `runPropagator(task)` runs the propagator of class number `cells[task + Task.CLASS]`, counted from
 * 1, and for any other number calls the method outside.
 */
export class Program implements Linker {
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly classes: readonly PropagatorClass[];
  /** A string is represented by its index here. */
  readonly strings: string[] = [];
  readonly #plan: Plan;
  readonly #store: Source[];
  readonly #propagators: Source[];
  readonly #all: Source[];
  readonly #imports: Signature[];
  readonly #definitions: Definition[] = [];
  readonly #indices = new Map<Source, Map<string, number>>();

  constructor(plan: Plan, textOf: (path: string) => string) {
    const read = (paths: readonly string[]): Source[] =>
      paths.map((path) => new Source(path, textOf(path)));
    this.#plan = plan;
    this.#store = read(plan.store);
    this.#propagators = read(plan.propagators);
    this.#all = [...this.#store, ...read(plan.functions), ...this.#propagators];
    this.classes = this.#propagators.map(({ className, path }) => ({
      name: className!,
      path,
      fields: [],
    }));
    this.#imports = Object.entries(plan.outside).map(([name, count]) => (
      { name: bare(name), parameters: new Array<Type>(count).fill(f64), result: i32 }
    ));
    const exports = plan.entries.map((name) => [bare(name), this.#entry(name)] as const);
    const parts = { imports: this.#imports, definitions: this.#definitions, exports };
    this.bytes = encodeModule({ ...parts, memories: ["cells", "trail"] });
  }

  global(name: string, from: Source): Meaning | [Expression, Source] {
    const members = this.#plan.namespaces[name] as Record<string, unknown> | undefined;
    if (members !== undefined) return { is: "namespace", members };
    const home = this.#home(name, from);
    return [home.constant(name)!, home];
  }

  call(name: string, args: readonly Value[], from: Source): Value {
    if (name === DISPATCH) return this.#dispatch(args[0]);
    if (Object.hasOwn(this.#plan.outside, name)) return this.#callOutside(name, args);
    return callOf(this.#indexOf(name, this.#home(name, from)), args);
  }

  field(name: string, from: Source): number {
    const { fields } = this.classes[this.#propagators.indexOf(from)];
    if (name.startsWith("#")) throw new TypeError(`${name} is private, and cannot be copied`);
    const place = placeIn(fields, name);
    if (Task.FIELDS + place >= Task.LENGTH) throw new RangeError(`a task has no room for ${name}`);
    return place;
  }

  intern(text: string): number {
    return placeIn(this.strings, text);
  }

  /** The file that defines a name. Public methods are the store's. */
  #home(name: string, from?: Source): Source {
    const isPublicMethod = /^\.\w/.test(name);
    if (!isPublicMethod && from?.defines(name)) return from;
    const home = (isPublicMethod ? this.#store : this.#all).find((source) => source.defines(name));
    if (home === undefined) {
      throw new ReferenceError(`${name} is neither in the kernel nor outside it`);
    }
    return home;
  }

  #indexOf(name: string, source: Source): number {
    const indices = this.#indices.get(source) ?? new Map<string, number>();
    this.#indices.set(source, indices);
    if (!indices.has(name)) {
      // It has its number before it is compiled, since it may call itself.
      const place = this.#definitions.length++;
      indices.set(name, this.#imports.length + place);
      this.#definitions[place] = this.#compile(name, source);
    }
    return indices.get(name)!;
  }

  #compile(name: string, source: Source): Definition {
    const isOfPropagator = name.startsWith(".") && this.#propagators.includes(source);
    try {
      const compiled = new FunctionCompiler(this, source).compile(
        source.function(name),
        isOfPropagator,
      );
      return { ...compiled, name: isOfPropagator ? source.className + name : name };
    } catch (cause) {
      throw new Error(`${source.path}, ${name}: ${(cause as Error).message}`, { cause });
    }
  }

  #callOutside(name: string, args: readonly Value[]): Value {
    const index = this.#imports.findIndex((it) => it.name === bare(name));
    return { type: i32, code: [args.map((arg) => widened(arg, f64)), Op.call, unsigned(index)] };
  }

  /** `task` is a local variable, so it can be fetched again and again. */
  #dispatch(task: Value): Value {
    const runs = this.#propagators.map((source) =>
      callOf(this.#indexOf(".propagate", source), [task])
    );
    const outside = this.#callOutside(DISPATCH, [task]);
    return table(load(cell(0, task, Task.CLASS)), [outside, ...runs]);
  }

  /** JavaScript would need a `bigint` for each `i64`, so it calls a function that converts them. */
  #entry(name: string): number {
    const index = this.#indexOf(name, this.#home(name));
    const parameters = this.#definitions[index - this.#imports.length].parameters.map(() => i32);
    const args = parameters.map((type, i): Value => ({ type, code: [Op.localGet, i] }));
    const body = word(callOf(index, args));
    return this.#imports.length +
      this.#definitions.push({ name, parameters, result: i32, locals: [], body }) - 1;
  }
}

function bare(name: string): string {
  return name.replace(".", "");
}

function callOf(index: number, args: readonly Value[]): Value {
  const operands: Code = args.map((arg) => widened(arg, i64));
  return { type: i64, code: [operands, Op.call, unsigned(index)] };
}

/** The index of an item, which is added if it is new. */
function placeIn(items: string[], item: string): number {
  return items.includes(item) ? items.indexOf(item) : items.push(item) - 1;
}
