/**
 * Predicates written in TypeScript. A family of them is a table from `"name/arity"` to one of four
 * kinds; take the first kind that will do.
 *
 * Arguments arrive dereferenced. A built-in raises an error by throwing a `PrologError`. State that
 * belongs to one engine lives in a service: see `Machine.service`.
 */

import type { Term } from "../terms/term.ts";
import type { Continuation, Step } from "./continuation.ts";
import type { Machine } from "./machine.ts";
import type { Module } from "./modules.ts";

interface Traits {
  /** Has no side effect, and runs without first waking the goals that earlier bindings woke. */
  readonly simple: boolean;
  /** Takes the arguments of a call apart once, when its clause is compiled. They are templates. */
  readonly prepare?: (args: readonly Term[], module: Module) => PreparedCall | undefined;
}

/** Does what a built-in would for one call in a clause, given only the parts that vary. */
export interface PreparedCall {
  /** Templates, whose dereferenced values `run` gets. */
  readonly operands: readonly Term[];
  /** Like that of a `det`. With `undefined`, and no harm done, it leaves the call to the built-in. */
  readonly run: (m: Machine, ...operands: Term[]) => boolean | undefined;
}

export interface DetBuiltin extends Traits {
  readonly kind: "det";
  readonly run: (m: Machine, ...args: Term[]) => boolean;
  readonly fields?: Fields;
}

/**
 * The usual case of a built-in that takes its first argument apart: if `has` holds of that, it only
 * unifies each further argument with an atomic value. Compiled code then makes no variables for them.
 */
export interface Fields {
  readonly has: (subject: Term) => boolean;
  readonly values: readonly ((subject: Term) => Term)[];
}

export interface FunctionBuiltin extends Traits {
  readonly kind: "function";
  readonly run: (m: Machine, ...inputs: Term[]) => Term | undefined;
}

export interface ToolBuiltin extends Traits {
  readonly kind: "tool";
  readonly run: (m: Machine, module: Module, ...args: Term[]) => boolean;
}

export interface ControlBuiltin extends Traits {
  readonly kind: "control";
  readonly run: (m: Machine, k: Continuation, module: Module, ...args: Term[]) => Step;
}

export type Builtin = DetBuiltin | FunctionBuiltin | ToolBuiltin | ControlBuiltin;
export type Builtins = Readonly<Record<string, Builtin>>;

/** Succeeds or fails, and makes no choice point. Compiled clauses call it in line. */
export function det(run: DetBuiltin["run"], fields?: Fields): DetBuiltin {
  return { kind: "det", run, fields, simple: false };
}

/**
 * Like {@link det}, for a predicate whose last argument is only unified with a result. `run` gets
 * the other arguments and returns the result, or `undefined` to fail.
 */
export function fn(run: FunctionBuiltin["run"]): FunctionBuiltin {
  return { kind: "function", run, simple: false };
}

/** Like {@link det}, and is told the caller's module. */
export function tool(run: ToolBuiltin["run"]): ToolBuiltin {
  return { kind: "tool", run, simple: false };
}

/**
 * May make choice points and call goals. It succeeds by returning `k` and fails by returning
 * `null`. An error thrown later, from a continuation, should go through `Machine.guarded`.
 */
export function control(run: ControlBuiltin["run"]): ControlBuiltin {
  return { kind: "control", run, simple: false };
}

/** Marks a test or function as {@link Traits.simple}, which lets a clause use it as a guard. */
export function simple<T extends DetBuiltin | FunctionBuiltin>(builtin: T): T {
  return { ...builtin, simple: true };
}

/**
 * Thrown by a built-in that usually needs no continuation and this time does, say to call a hook.
 * `job` runs in the built-in's place. Throwing is slow, so this is for the rare case.
 */
export class Detour {
  constructor(readonly job: (k: Continuation, module: Module, goal: Term) => Step) {}
}
