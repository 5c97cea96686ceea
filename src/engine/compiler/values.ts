/** Code that dereferences terms and tests their types. */

import { Atom, Cons, deref, NIL, type Struct, Tag, type Term } from "../../terms/term.ts";
import type { Path } from "./path.ts";

/** A dereferenced term. Each is a JavaScript variable or a literal. */
export interface Value {
  readonly name: string;
  /** Its `Tag`, which is read once however many tests follow. */
  readonly tag: string;
}

export function is({ tag }: Value, type: keyof typeof Tag): string {
  return `${tag} === ${Tag[type]}`;
}

/** A test that the value equals another term only if `===` says so. */
export function isImmediateValue({ tag }: Value): string {
  return `${tag} >= ${Tag.Atom}`;
}

/** The value for a term that has just been built from a template, or is a constant. */
export function knownValue(name: string, template: Term): Value {
  const term = deref(template);
  const tag = typeof term === "number" ? Tag.Number : (term as { tag?: number }).tag ?? Tag.Other;
  return { name, tag: `${tag}` };
}

/**
 * Dereferences a JavaScript variable in place. Written out, each use has its own type feedback.
 * Asking a number for its tag is allowed but slow, so it is guarded against unless `expected`, a
 * pattern, says that numbers are unlikely.
 */
export function dereference(path: Path, name: string, expected?: Term): Value {
  const tag = path.temporary();
  const read = expected instanceof Cons || expected === NIL
    ? `${name}.tag`
    : `typeof ${name} === "number" ? ${Tag.Number} : ${name}.tag`;
  path.emit(
    `while ((${tag} = ${read}) === ${Tag.Var} && ${name}.ref !== null) ${name} = ${name}.ref;`,
  );
  return { name, tag };
}

export function dereferenced(path: Path, expression: string, expected?: Term): Value {
  return dereference(path, path.temporary(expression), expected);
}

/** A local variable with the safe integer that an expression leads to. The path fails if none. */
export function dereferencedNumber(path: Path, expression: string): string {
  const name = path.temporary(expression);
  // Only a variable has a `ref`.
  path.emit(
    `while (typeof ${name} !== "number") if ((${name} = ${name}.ref) == null) ${path.fail}`,
  );
  return name;
}

export function isImmediate(template: Term): template is number | Atom {
  return typeof template === "number" || template instanceof Atom;
}

/** A test that a value is this small integer or atom. */
export function equalsConstant(path: Path, value: Value, constant: number | Atom): string {
  const test = `${value.name} === ${path.unit.constant(constant)}`;
  // Comparing like with like keeps V8 from calling its general equality.
  return `${is(value, constant instanceof Atom ? "Atom" : "Number")} && ${test}`;
}

export function hasFunctor(path: Path, value: Value, template: Cons | Struct): string {
  if (template instanceof Cons) return is(value, "Cons");
  return `${is(value, "Struct")} && ${value.name}.name === ${
    path.unit.constant(template.name)
  } && ` +
    `${value.name}.args.length === ${template.args.length}`;
}

/** The template's arguments, each with the expression for its counterpart in the value. */
export function parts(template: Cons | Struct, { name }: Value): [Term, string][] {
  return template instanceof Cons
    ? [[template.head, `${name}.head`], [template.tail, `${name}.tail`]]
    : template.args.map((arg, i) => [arg, `${name}.args[${i}]`]);
}
