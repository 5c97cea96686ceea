/** The constraint store, and how it follows the binding of variables. */

import { attach, CONSTRAINED } from "../../builtins/suspensions/attach.ts";
import {
  addAttribute,
  type Attribute,
  attributed,
  AttVar,
  SUSPEND,
} from "../../engine/attributes.ts";
import type { Machine } from "../../engine/machine.ts";
import { Residuals } from "../../engine/residuals.ts";
import { Reversible } from "../../engine/reversible.ts";
import { DEFAULT_PRIORITY } from "../../engine/scheduler.ts";
import { Suspension } from "../../engine/suspension.ts";
import { listOf } from "../../terms/lists.ts";
import { identical } from "../../terms/order.ts";
import { type Atom, atom, deref, isCompound, Struct, type Term, Var } from "../../terms/term.ts";
import { termVariables } from "../../terms/variables.ts";
import { Bucket } from "./bucket.ts";
import { Constraint, type ConstraintType, isAlive } from "./constraint.ts";

const CHR = atom("chr");
const WAKE = atom("$chr_wake");

export function byNumber(a: Constraint, b: Constraint): number {
  return a.number - b.number;
}

export function hasArguments(constraint: Constraint, args: readonly Term[]): boolean {
  for (let i = 0; i < args.length; i++) if (!identical(constraint.args[i], args[i])) return false;
  return true;
}

/** The attribute of a variable that occurs in stored constraints. */
class Mentions implements Attribute {
  readonly name: Atom = CHR;
  /** A constraint may be here more than once. */
  readonly constraints: Bucket<Constraint>;

  constructor(readonly store: Store, birth: number) {
    this.constraints = new Bucket(isAlive, birth);
  }

  bound(_: Machine, owner: AttVar, value: Term): boolean {
    if (owner.birth < this.store.guardStart.value) return false;
    this.store.follow(this.constraints.members(), value);
    return true;
  }

  term(): Term {
    return listOf(this.constraints.members().map(({ goal }) => goal));
  }

  suspensions(): Suspension[] {
    return [];
  }

  attach(): boolean {
    return false;
  }
}

/** The stored constraints in which a dereferenced term occurs, if it is a variable. */
export function constraintsOn(term: Term): Bucket<Constraint> | undefined {
  return term instanceof AttVar
    ? (term.attribute(CHR) as Mentions | undefined)?.constraints
    : undefined;
}

/** A service of the machine. Backtracking undoes every change to it. */
export class Store {
  /** While a guard runs, the clock at its start: it may not bind an older constrained variable. */
  readonly guardStart: Reversible<number> = new Reversible(0);
  /** All that have been declared, the newest last. */
  readonly types: Set<ConstraintType> = new Set();

  readonly #m: Machine;
  readonly #count = new Reversible(0);

  constructor(m: Machine) {
    this.#m = m;
    m.service(Residuals).constraintProviders.push(() => this.all());
  }

  /** Oldest first. */
  all(): Constraint[] {
    return [...this.types].flatMap((type) => type.stored.members()).sort(byNumber);
  }

  /** A constraint that is not stored yet. Many are rewritten before they need to be. */
  create(type: ConstraintType, args: Term[]): Constraint {
    const m = this.#m;
    this.#count.set(m, this.#count.value + 1);
    return new Constraint(m.nextId(), this.#count.value, type, args);
  }

  /** Whether the type drops duplicates and has a constraint with these arguments, but for `self`. */
  hasDuplicate({ duplicates }: ConstraintType, args: Term[], self?: Constraint): boolean {
    const bucket = duplicates?.find(duplicates.keyOf(args));
    if (bucket === undefined) return false;
    for (let i = 0; i < bucket.size; i++) {
      const other = bucket.items[i];
      if (other.alive && other !== self && hasArguments(other, args)) return true;
    }
    return false;
  }

  /** Stores a constraint unless it is stored. No choice point may be younger than it. */
  add(constraint: Constraint): void {
    if (constraint.keys !== undefined) return;
    const m = this.#m;
    const { type: { indexes, stored }, args } = constraint;
    constraint.keys = indexes.map((index) => index.keyOf(args));
    for (const index of indexes) {
      index.reserve(m, stored);
      index.add(m, constraint);
    }
    stored.add(m, constraint);
    for (const arg of args) {
      if (typeof arg === "object") this.#watch(constraint, deref(arg));
    }
  }

  remove(constraint: Constraint): void {
    const m = this.#m;
    const { type, keys, suspension } = constraint;
    m.assign(constraint, "alive", false, constraint.id);
    if (keys === undefined) return;
    type.stored.noteStale(m);
    for (let i = 0; i < keys.length; i++) type.indexes[i].find(keys[i])!.noteStale(m);
    if (suspension !== undefined) m.scheduler.kill(suspension);
  }

  /** Brings up to date and wakes the constraints of a variable that is now bound to `value`. */
  follow(constraints: Constraint[], value: Term): void {
    const touched = constraints.concat(constraintsOn(value)?.members() ?? []).sort(byNumber);
    for (const constraint of constraints) {
      this.#rehash(constraint);
      if (value instanceof AttVar) this.#mention(constraint, value);
      else this.#watch(constraint, value);
    }
    for (const { suspension } of touched) this.#m.scheduler.schedule(suspension!);
  }

  #rehash(constraint: Constraint): void {
    const m = this.#m;
    const { type: { indexes }, args } = constraint;
    const old = constraint.keys!;
    const keys = old.map((_, i) => indexes[i].keyOf(args));
    m.assign(constraint, "keys", keys, constraint.id);
    for (let i = 0; i < keys.length; i++) {
      const bucket = indexes[i].find(old[i])!;
      if (bucket === indexes[i].find(keys[i])) continue;
      bucket.noteStale(m);
      indexes[i].add(m, constraint);
    }
  }

  /** Has a constraint wake when any variable of a dereferenced term is touched. */
  #watch(constraint: Constraint, term: Term): void {
    if (!(term instanceof Var || isCompound(term))) return;
    const m = this.#m;
    for (const variable of term instanceof Var ? [term] : termVariables(term)) {
      const owner = attributed(m, variable);
      this.#mention(constraint, owner);
      constraint.suspension ??= this.#newSuspension(constraint);
      attach(m, owner, SUSPEND, CONSTRAINED, constraint.suspension);
    }
  }

  #mention(constraint: Constraint, variable: AttVar): void {
    const m = this.#m;
    if (constraintsOn(variable) === undefined) {
      addAttribute(m, variable, new Mentions(this, m.clock));
    }
    constraintsOn(variable)!.add(m, constraint);
  }

  /** The scheduler does not list it among the delayed goals, since the store lists the constraint. */
  #newSuspension(constraint: Constraint): Suspension {
    const { module, priority } = constraint.type;
    const goal = new Struct(WAKE, [constraint]);
    const link = module.link(WAKE, 1);
    return new Suspension(this.#m.nextId(), goal, link, priority, DEFAULT_PRIORITY, true);
  }
}
