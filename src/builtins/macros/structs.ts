/** Structures with named fields: `name{field:Value}`, `field of name` and `update_struct/4`. */

import { SUSPEND } from "../../engine/attributes.ts";
import { type Builtins, control, tool } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { PrologError, rangeError, typeError } from "../../terms/errors.ts";
import { expectAtom, unexpected } from "../../terms/expect.ts";
import { listItems, listOf, tryListItems } from "../../terms/lists.ts";
import {
  argsOf,
  Atom,
  atom,
  COLON,
  compound,
  deref,
  isCompound,
  match,
  nameOf,
  struct,
  type Term,
} from "../../terms/term.ts";
import { type Effect, scopeOf, type StructType } from "../modules/scope.ts";
import { eachOf } from "../solutions.ts";

export const UPDATE_STRUCT: Atom = atom("update_struct");

const PROPERTY = atom("property");
const SUSPEND_FIELDS = ["inst", "constrained", "bound"].map((name) => ({ name: atom(name) }));

/** A value for the field that a path of argument positions, counted from 0, leads to. */
interface Setting {
  readonly path: readonly number[];
  readonly value: Term;
}

/** What the declaration `struct(Prototype)` does. */
export function structDeclaration(prototype: Term, module: Module): Effect {
  if (!isCompound(prototype)) throw unexpected(prototype, "a compound term");
  const fields = argsOf(prototype).map((field) => {
    const typed = match(deref(field), COLON, 2);
    return { name: expectAtom(typed?.[0] ?? field), type: typed && expectAtom(typed[1]) };
  });
  if (new Set(fields.map(({ name }) => name)).size < fields.length) {
    throw rangeError("two fields have the same name");
  }
  const type = { name: nameOf(prototype), fields, module };
  return (target) => scopeOf(target).structs.set(type.name, type);
}

/** The struct of this name that a module sees: its own, a default library's or the system's. */
export function findStruct(name: Term, module: Module): StructType | undefined {
  if (!(name instanceof Atom)) return undefined;
  const declared = [module, ...module.machine.modules.fallbacks]
    .map((home) => scopeOf(home).structs.get(name)).find((type) => type !== undefined);
  return declared ?? (name === SUSPEND ? { name, fields: SUSPEND_FIELDS, module } : undefined);
}

/** The term that `type{Fields}` stands for, or `undefined` if the fields are not well formed. */
export function buildStruct(m: Machine, type: StructType, fields: Term): Term | undefined {
  const items = tryListItems(fields) ?? [deref(fields)];
  if (!items.every((item) => match(item, COLON, 2))) return undefined;
  return instances(m, type, items.map((item) => settingOf(type, item)))[1];
}

/** The value of `Field of type`. */
export function describeField(type: StructType, field: Term): Term {
  const property = match(field, PROPERTY, 1)?.map(deref)[0];
  if (property === atom("arity")) return type.fields.length;
  if (property === atom("functor")) return struct("/", type.name, type.fields.length);
  const positions = expectPath(type, field).map((index) => index + 1);
  return positions.length === 1 ? positions[0] : listOf(positions);
}

function settingOf(type: StructType, item: Term): Setting {
  const pair = match(item, COLON, 2);
  if (pair === undefined) throw unexpected(item, "Field:Value");
  return { path: expectPath(type, deref(pair[0])), value: pair[1] };
}

function expectPath(type: StructType, field: Term): number[] {
  const name = expectAtom(field);
  const path = findPath(type, name, []);
  if (path !== undefined) return path;
  throw rangeError(`struct ${type.name.text} has no field ${name.text}`);
}

function findPath(type: StructType, name: Atom, outer: StructType[]): number[] | undefined {
  const own = type.fields.findIndex((field) => field.name === name);
  if (own >= 0) return [own];
  if (outer.includes(type)) return undefined;
  for (const index of type.fields.keys()) {
    const inner = innerType(type, index);
    const path = inner && findPath(inner, name, [...outer, type]);
    if (path !== undefined) return [index, ...path];
  }
  return undefined;
}

function innerType({ fields, module }: StructType, index: number): StructType | undefined {
  const { type } = fields[index];
  return type && findStruct(type, module);
}

/** Two structures that share all fields but the settings, which only the second has. */
function instances(m: Machine, type: StructType, settings: readonly Setting[]): [Term, Term] {
  const pairs = type.fields.map((field, index): Term[] => {
    const here = settings.filter(({ path }) => path[0] === index);
    const fresh = m.newVar();
    if (here.length === 0) return [fresh, fresh];
    if (here.every(({ path }) => path.length > 1)) {
      const inner = here.map(({ path, value }) => ({ path: path.slice(1), value }));
      return instances(m, innerType(type, index)!, inner);
    }
    if (here.length > 1) throw rangeError(`field ${field.name.text} is given twice`);
    return [fresh, here[0].value];
  });
  const side = (which: number): Term => compound(type.name, pairs.map((pair) => pair[which]));
  return [side(0), side(1)];
}

function updatePatterns(module: Module, name: Term, fields: Term): [before: Term, after: Term] {
  const type = findStruct(expectAtom(name), module);
  if (type === undefined) throw typeError("no struct of this name is declared");
  const items = match(fields, COLON, 2) ? [fields] : listItems(fields);
  return instances(module.machine, type, items.map((item) => settingOf(type, item)));
}

/** The two unifications that a goal `update_struct/4` comes to, if its fields are known by now. */
export function unfoldUpdate(goal: Term, module: Module): Term | undefined {
  const args = match(goal, UPDATE_STRUCT, 4)?.map(deref);
  if (args === undefined || module.procedures.get(UPDATE_STRUCT, 4)) return undefined;
  try {
    const [before, after] = updatePatterns(module, args[0], args[1]);
    return struct(",", struct("=", args[2], before), struct("=", args[3], after));
  } catch (thrown) {
    if (thrown instanceof PrologError) return undefined;
    throw thrown;
  }
}

function prototypeOf({ name, fields }: StructType): Term {
  return compound(name, fields.map(({ name, type }) => type ? struct(":", name, type) : name));
}

export const STRUCT_BUILTINS: Builtins = {
  "update_struct/4": tool((m, module, name, fields, old, updated) => {
    const [before, after] = updatePatterns(module, name, fields);
    return m.unify(old, before) && m.unify(updated, after);
  }),
  "current_struct/2": control((m, k, module, name, prototype) =>
    eachOf(
      m,
      [...scopeOf(module).structs.values()],
      (type) => m.unify(name, type.name) && m.unify(prototype, prototypeOf(type)),
      k,
    )
  ),
  "current_struct/1": control((m, k, module, prototype) =>
    m.call(struct("current_struct", m.newVar(), prototype), module, k)
  ),
};
