/** Code that builds terms and takes them apart. */

import { identical } from "../../terms/order.ts";
import { Atom, Cons, isCompound, match, Struct, Tag, type Term, Var } from "../../terms/term.ts";
import { attributeTerm } from "../attributes.ts";
import type { Module } from "../modules.ts";
import { attributePatterns, WITH_ATTRIBUTES } from "../template.ts";
import { slotName, slotNames } from "./liveness.ts";
import type { Path } from "./path.ts";

/** Each level of a pattern is written out twice, so below this it is built and then unified. */
const MAX_PATTERN_DEPTH = 4;

export const NEW_VAR = "new Var(m.clock++)";

/** A test that the value of a JavaScript variable is of a class. */
export function is(value: string, type: keyof typeof Tag): string {
  return `(typeof ${value} !== "number" && ${value}.tag === ${Tag[type]})`;
}

/** Whether the template is a variable that has no value yet on this path. */
export function isFresh(path: Path, template: Term): template is Var {
  return template instanceof Var && template.ref === null && !path.known.has(slotName(template));
}

/** Gives each of these variables that has no value yet a new unbound one. */
export function initialise(path: Path, names: Iterable<string>): void {
  for (const name of names) {
    if (!path.known.has(name)) path.emit(`${path.introduce(name)} = ${NEW_VAR};`);
  }
}

export function initialiseAll(path: Path, templates: readonly Term[]): void {
  initialise(path, slotNames(templates));
}

/** An expression for the term that a template stands for. It must be evaluated exactly once. */
export function build(path: Path, template: Term): string {
  const { unit } = path;
  if (template instanceof Var) {
    if (template.ref !== null) return unit.constant(template.ref);
    const name = slotName(template);
    return path.known.has(name) ? name : `(${path.introduce(name)} = ${NEW_VAR})`;
  }
  if (template instanceof Cons) {
    return `new Cons(${build(path, template.head)}, ${build(path, template.tail)})`;
  }
  if (!(template instanceof Struct)) return unit.constant(template);
  const args = template.args.map((arg) => build(path, arg));
  return `new Struct(${unit.constant(template.name)}, [${args.join(", ")}])`;
}

/** Dereferences a JavaScript variable in place. Written out, each use has its own type feedback. */
export function derefStatement(name: string): string {
  return `while (${is(name, "Var")} && ${name}.ref !== null) ${name} = ${name}.ref;`;
}

/** A new local variable that holds the dereferenced value of an expression. */
export function dereferenced(path: Path, expression: string): string {
  const name = path.temporary(expression);
  path.emit(derefStatement(name));
  return name;
}

/** A local variable that holds the dereferenced term for a template. */
export function argument(path: Path, template: Term): string {
  const mayBeBound = template instanceof Var && template.ref === null && !isFresh(path, template);
  const expression = build(path, template);
  return mayBeBound ? dereferenced(path, expression) : path.temporary(expression);
}

/** `Bindings.bind`, written out. */
export function bind(path: Path, variable: string, value: string): void {
  path.emit(`${variable}.ref = ${value};`);
  path.failUnless(`${variable}.id >= m.boundary || m.noteBinding(${variable})`);
  path.noteBinding();
}

/** A test that a dereferenced value is this small integer or atom. */
export function equalsConstant(path: Path, value: string, constant: number | Atom): string {
  const test = `${value} === ${path.unit.constant(constant)}`;
  return constant instanceof Atom ? test : `typeof ${value} === "number" && ${test}`;
}

export function isImmediate(template: Term): template is number | Atom {
  return typeof template === "number" || template instanceof Atom;
}

/** Unifies the value of an expression with a template. */
export function unify(path: Path, template: Term, expression: string, depth = 0): void {
  if (isFresh(path, template)) {
    path.emit(`${path.introduce(slotName(template))} = ${expression};`);
  } else if (isImmediate(template)) {
    const value = dereferenced(path, expression);
    path.emit(`if (!(${equalsConstant(path, value, template)})) {`);
    path.failUnless(`${is(value, "Var")}`);
    bind(path, value, path.unit.constant(template));
    path.emit("}");
  } else if (isCompound(template) && depth < MAX_PATTERN_DEPTH) {
    unifyCompound(path, template, expression, depth, (writing, variable) => {
      bind(writing, variable, build(writing, template));
    });
  } else {
    unifyValues(path, dereferenced(path, expression), argument(path, template));
  }
}

/** Unifies two dereferenced values, the first of which is the likelier to be unbound. */
export function unifyValues(path: Path, target: string, value: string): void {
  path.emit(`if (${is(target, "Var")} && !${is(value, "Var")}) {`);
  bind(path, target, value);
  path.emit(`} else if (!m.unify(${target}, ${value})) ${path.fail}`);
}

/** Takes the value apart if it has the template's functor, and has `write` bind it if unbound. */
export function unifyCompound(
  path: Path,
  template: Cons | Struct,
  expression: string,
  depth: number,
  write: (path: Path, variable: string) => void,
): void {
  const value = dereferenced(path, expression);
  const writing = path.fork();
  path.emit(`if (${hasFunctor(path, value, template)}) {`);
  for (const [part, place] of parts(template, value)) unify(path, part, place, depth + 1);
  path.emit(`} else if (${is(value, "Var")}) {`);
  write(writing, value);
  path.emit(`} else ${path.fail}`);
  path.noteBinding();
}

/** Unifies a template with the dereferenced result of a goal. */
export function unifyResult(path: Path, template: Term, result: string): void {
  if (template instanceof Var && !isFresh(path, template)) {
    unifyValues(path, argument(path, template), result);
  } else {
    unify(path, template, result);
  }
}

/** Matches the value of an expression with a template, binding nothing. */
export function matchOneWay(path: Path, template: Term, expression: string, module: Module): void {
  const { unit } = path;
  if (isFresh(path, template)) return unify(path, template, expression);
  if (!isCompound(template)) {
    return path.failUnless(`${unit.constant(identical)}(${expression}, ${build(path, template)})`);
  }
  const value = dereferenced(path, expression);
  if (template instanceof Struct && match(template, WITH_ATTRIBUTES, 2)) {
    path.failUnless(`${is(value, "Var")} && ${value}.id < 0`);
    matchOneWay(path, template.args[0], value, module);
    for (const [name, pattern] of attributePatterns(template, module)) {
      const term = `${unit.constant(attributeTerm)}(m, ${value}, ${unit.constant(name)})`;
      matchOneWay(path, pattern, term, module);
    }
  } else {
    path.failUnless(hasFunctor(path, value, template));
    for (const [part, place] of parts(template, value)) matchOneWay(path, part, place, module);
  }
}

function hasFunctor(path: Path, value: string, template: Cons | Struct): string {
  return template instanceof Cons
    ? `${is(value, "Cons")}`
    : `${is(value, "Struct")} && ${value}.name === ${path.unit.constant(template.name)} && ` +
      `${value}.args.length === ${template.args.length}`;
}

/** The template's arguments, each with the expression for its counterpart in `value`. */
function parts(template: Cons | Struct, value: string): [Term, string][] {
  return template instanceof Cons
    ? [[template.head, `${value}.head`], [template.tail, `${value}.tail`]]
    : template.args.map((arg, i) => [arg, `${value}.args[${i}]`]);
}
