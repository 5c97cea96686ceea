import { AttVar } from "../../engine/attributes.ts";
import { FunctorMap } from "../../engine/functor_map.ts";
import type { Module } from "../../engine/modules.ts";
import type { Indicator } from "../../terms/indicators.ts";
import { arityOf, type Atom, atom, isCallable, nameOf, type Term } from "../../terms/term.ts";
import { typeName } from "../terms/type_tests.ts";

/** A kind is named by the options that declare it. */
export type MacroKind = "term" | "clause" | "goal" | "write" | "write goal" | "write clause";

export interface Macro {
  /** The predicate that gets the old term and the new, and perhaps the module. */
  readonly transformer: Indicator;
  readonly module: Module;
  /** Whether the arguments of the term are left as they are. */
  readonly protectsArguments: boolean;
  /** Whether it applies only to a whole term, not to a part of one. */
  readonly topOnly: boolean;
}

/** The arity under which a macro for `type(Name)` is filed. */
export const TYPE_ARITY = -1;

export const MACRO_TYPES: readonly string[] =
  "atom breal compound float goal handle integer meta rational string var".split(" ");

/** Macros of one kind, by the functor or the type of the terms to which they apply. */
export class MacroTable extends FunctorMap<Macro> {
  #hasTypes = false;

  override set(name: Atom, arity: number, macro: Macro): Macro {
    this.#hasTypes ||= arity === TYPE_ARITY;
    return super.set(name, arity, macro);
  }

  /** The macro for a dereferenced term. */
  find(term: Term): Macro | undefined {
    const byFunctor = isCallable(term) ? this.get(nameOf(term), arityOf(term)) : undefined;
    return byFunctor ?? (this.#hasTypes ? this.get(atom(typeOf(term)), TYPE_ARITY) : undefined);
  }
}

function typeOf(term: Term): string {
  return term instanceof AttVar ? "meta" : typeName(term);
}
