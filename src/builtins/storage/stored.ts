/** What the kinds of storage have in common: copies of terms, and names that belong to a module. */

import { add } from "../../engine/arithmetic/operations.ts";
import type { Continuation, Step } from "../../engine/continuation.ts";
import type { Machine } from "../../engine/machine.ts";
import { FunctorMap, type Module } from "../../engine/modules.ts";
import { Snapshot } from "../../engine/snapshot.ts";
import { PrologError, typeError } from "../../terms/errors.ts";
import { expectCallable, unexpected } from "../../terms/expect.ts";
import { identical } from "../../terms/order.ts";
import {
  arityOf,
  compound,
  type Integer,
  isAtomic,
  isCallable,
  isInteger,
  nameOf,
  type Term,
} from "../../terms/term.ts";
import { freshVariables } from "../allocation.ts";
import { eachOf } from "../solutions.ts";

const STALE_HANDLE = 40;
const NO_SUCH_OBJECT = 45;

/** A term that outlives backtracking. An atomic one needs no copy. */
export type Stored = Snapshot | Term;

/** The term must be dereferenced. */
export function store(m: Machine, term: Term): Stored {
  return typeof term === "number" || isAtomic(term) ? term : new Snapshot(m, term);
}

export function retrieve(m: Machine, stored: Stored): Term {
  return stored instanceof Snapshot ? stored.restore(m) : stored;
}

/** Whether what is stored is identical to `term`, which only a ground term can be. */
export function holds(stored: Stored, term: Term): boolean {
  return identical(stored instanceof Snapshot ? stored.peek() : stored, term);
}

/** The value of a counter after adding `amount`. */
export function counted(stored: Stored, amount: number): Integer {
  if (stored instanceof Snapshot || !isInteger(stored)) throw typeError("it holds no integer");
  return add(stored, amount) as Integer;
}

export function staleHandle(): PrologError {
  return new PrologError(STALE_HANDLE);
}

/** The objects of one kind that have names. Only a name's functor counts, and its module. */
export class Names<T> {
  readonly #byModule = new Map<Module, FunctorMap<T>>();

  in(module: Module): FunctorMap<T> {
    let names = this.#byModule.get(module);
    if (names === undefined) this.#byModule.set(module, names = new FunctorMap());
    return names;
  }

  find(module: Module, name: Term): T | undefined {
    const key = expectCallable(name);
    return this.in(module).get(nameOf(key), arityOf(key));
  }

  /** The object of this name, which `create` makes if there is none. */
  ensure(module: Module, name: Term, create: () => T): T {
    const key = expectCallable(name);
    return this.find(module, key) ?? this.in(module).set(nameOf(key), arityOf(key), create());
  }

  /** The object that a name stands for, where a handle of this `kind` would also have done. */
  expect(module: Module, name: Term, kind: string): T {
    if (!isCallable(name)) throw unexpected(name, `a ${kind} or its name`);
    const found = this.find(module, name);
    if (found === undefined) throw new PrologError(NO_SUCH_OBJECT, `no ${kind} has this name`);
    return found;
  }
}

/** Unifies `name` with the most general form of each name whose object passes `test`. */
export function eachName<T>(
  m: Machine,
  names: FunctorMap<T>,
  name: Term,
  test: (object: T) => boolean,
  k: Continuation,
): Step {
  const found = [...names.entries()].filter(([, , object]) => test(object));
  return eachOf(
    m,
    found,
    ([functor, arity]) => m.unify(name, compound(functor, freshVariables(m, arity))),
    k,
  );
}
