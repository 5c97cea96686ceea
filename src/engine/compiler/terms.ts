/** Code that builds terms and takes them apart. */

import { identical } from "../../terms/order.ts";
import { Cons, isCompound, match, Struct, type Term, Var } from "../../terms/term.ts";
import { attributeTerm } from "../attributes.ts";
import type { Module } from "../modules.ts";
import { attributePatterns, WITH_ATTRIBUTES } from "../template.ts";
import { slotName, slotNames } from "./liveness.ts";
import type { Path } from "./path.ts";
import {
  dereferenced,
  equalsConstant,
  hasFunctor,
  is,
  isImmediate,
  isImmediateValue,
  knownValue,
  parts,
  type Value,
} from "./values.ts";

/** Each level of a pattern is written out twice, so below this it is built and then unified. */
const MAX_PATTERN_DEPTH = 4;

export const NEW_VAR = "new Var(m.clock++)";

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

/** The dereferenced term for a template. */
export function argument(path: Path, template: Term): Value {
  const mayBeBound = template instanceof Var && template.ref === null && !isFresh(path, template);
  const expression = build(path, template);
  return mayBeBound ? dereferenced(path, expression) : knownValue(path.hold(expression), template);
}

/** `Bindings.bind`, written out. */
export function bind(path: Path, variable: string, value: string): void {
  path.emit(`${variable}.ref = ${value};`);
  path.failUnless(`${variable}.id >= m.boundary || m.noteBinding(${variable})`);
  path.noteBinding();
}

/** Unifies the value of an expression with a template. */
export function unify(path: Path, template: Term, expression: string, depth = 0): void {
  if (isFresh(path, template)) {
    path.emit(`${path.introduce(slotName(template))} = ${expression};`);
  } else if (isImmediate(template)) {
    const value = dereferenced(path, expression, template);
    path.emit(`if (${is(value, "Var")}) {`);
    bind(path, value.name, path.unit.constant(template));
    path.emit(`} else if (!(${equalsConstant(path, value, template)})) ${path.fail}`);
  } else if (isCompound(template) && depth < MAX_PATTERN_DEPTH) {
    unifyCompound(path, template, expression, depth, (writing, variable) => {
      bind(writing, variable, build(writing, template));
    });
  } else {
    unifyValues(path, dereferenced(path, expression), argument(path, template));
  }
}

/** Unifies two values, the first of which is the likelier to be unbound. */
export function unifyValues(path: Path, target: Value, value: Value): void {
  path.emit(`if (${is(target, "Var")} && !(${is(value, "Var")})) {`);
  bind(path, target.name, value.name);
  const same = `${isImmediateValue(target)} && ${isImmediateValue(value)} ? ` +
    `${target.name} === ${value.name} : m.unify(${target.name}, ${value.name})`;
  path.emit(`} else if (!(${same})) ${path.fail}`);
}

/** Takes the value apart if it has the template's functor, and has `write` bind it if unbound. */
export function unifyCompound(
  path: Path,
  template: Cons | Struct,
  expression: string,
  depth: number,
  write: (path: Path, variable: string) => void,
): void {
  const value = dereferenced(path, expression, template);
  const writing = path.fork();
  path.emit(`if (${hasFunctor(path, value, template)}) {`);
  for (const [part, place] of parts(template, value)) unify(path, part, place, depth + 1);
  path.emit(`} else if (${is(value, "Var")}) {`);
  write(writing, value.name);
  path.emit(`} else ${path.fail}`);
  path.noteBinding();
}

/** Unifies a template with the result of a goal. */
export function unifyResult(path: Path, template: Term, result: string): void {
  if (template instanceof Var && !isFresh(path, template)) {
    unifyValues(path, argument(path, template), dereferenced(path, result));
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
  const value = dereferenced(path, expression, template);
  if (template instanceof Struct && match(template, WITH_ATTRIBUTES, 2)) {
    path.failUnless(`${is(value, "Var")} && ${value.name}.id < 0`);
    matchOneWay(path, template.args[0], value.name, module);
    for (const [name, pattern] of attributePatterns(template, module)) {
      const term = `${unit.constant(attributeTerm)}(m, ${value.name}, ${unit.constant(name)})`;
      matchOneWay(path, pattern, term, module);
    }
  } else {
    path.failUnless(hasFunctor(path, value, template));
    for (const [part, place] of parts(template, value)) matchOneWay(path, part, place, module);
  }
}
