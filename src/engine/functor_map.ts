import type { Atom } from "../terms/term.ts";

/** A map whose key is a name and an arity. */
export class FunctorMap<T> {
  readonly #byName = new Map<Atom, (T | undefined)[]>();
  /** A loop that calls a closure asks for one name again and again. */
  #lastName: Atom | undefined;
  #lastFound: (T | undefined)[] = [];

  get(name: Atom, arity: number): T | undefined {
    if (name === this.#lastName) return this.#lastFound[arity];
    const byArity = this.#byName.get(name);
    if (byArity === undefined) return undefined;
    this.#lastName = name;
    return (this.#lastFound = byArity)[arity];
  }

  set(name: Atom, arity: number, value: T): T {
    const byArity = this.#byName.get(name) ?? [];
    this.#byName.set(name, byArity);
    return byArity[arity] = value;
  }

  delete(name: Atom, arity: number): void {
    delete this.#byName.get(name)?.[arity];
  }

  *entries(): Generator<[name: Atom, arity: number, value: T]> {
    for (const [name, byArity] of this.#byName) {
      for (const [arity, value] of Object.entries(byArity)) yield [name, Number(arity), value!];
    }
  }
}
