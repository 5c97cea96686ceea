/** Predicates without a name, which the translator makes from do-loops and from goal arguments. */

import { argsOf, atom, type Callable, Handle, nameOf, Struct, type Term } from "../terms/term.ts";
import { Clause } from "./clause.ts";
import type { Goal } from "./flow.ts";
import { Link } from "./link.ts";
import type { Module } from "./modules.ts";
import { Procedure } from "./procedure.ts";

const ANONYMOUS = atom("$anonymous");
const ARGUMENTS = atom("arguments");

/** A call of one is the term `'$anonymous'(Predicate, arguments(...))`. */
export class AnonymousPredicate extends Handle {
  readonly kind = "predicate";
  readonly #module: Module;
  #link: Link | undefined;

  /** `name` is what a debugger calls it. */
  constructor(module: Module, readonly name: string) {
    super(module.machine.nextId());
    this.#module = module;
  }

  get link(): Link {
    return this.#link!;
  }

  /** Its clauses may hold calls of it, so this can come before `define`. */
  call(args: Term[]): Struct {
    return new Struct(ANONYMOUS, [
      this,
      args.length === 0 ? ARGUMENTS : new Struct(ARGUMENTS, args),
    ]);
  }

  define(clauses: readonly { head: Term[]; body: Term }[]): void {
    const module = this.#module;
    const name = atom(this.name);
    const procedure = new Procedure(module, name, clauses[0].head.length);
    for (const parts of clauses) {
      procedure.add(new Clause({ name, matching: false, ...parts }, module));
    }
    this.#link = new Link(module, name, procedure.arity, procedure);
  }
}

/** What the term calls, if it is the call of an anonymous predicate. */
export function anonymousGoal(term: Callable): Goal | undefined {
  const [predicate, args] = argsOf(term);
  return nameOf(term) === ANONYMOUS && predicate instanceof AnonymousPredicate
    ? { link: predicate.link, args: argsOf(args as Callable) }
    : undefined;
}
