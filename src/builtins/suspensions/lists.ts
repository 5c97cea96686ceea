/** Suspension lists that a program keeps in the arguments of a structure. */

import { type Builtins, det } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import { addSuspension, appendSuspensions, type Suspension } from "../../engine/suspension.ts";
import { rangeError, typeError } from "../../terms/errors.ts";
import { expectInt, unexpected } from "../../terms/expect.ts";
import { Cons, deref, NIL, Struct, type Term, Var } from "../../terms/term.ts";
import { expectSuspension } from "./expect.ts";

/** The suspension list in one argument of a structure. An unbound argument is an empty list. */
export class ListArgument {
  readonly #args: Term[];
  readonly #index: number;

  constructor(position: Term, structure: Term) {
    this.#index = expectInt(position) - 1;
    if (!(structure instanceof Struct)) throw unexpected(structure, "a structure");
    this.#args = structure.args;
    if (this.#index < 0 || this.#index >= this.#args.length) {
      throw rangeError("the structure has no such argument");
    }
  }

  get list(): Term {
    const list = deref(this.#args[this.#index]);
    if (list instanceof Var) return NIL;
    if (list instanceof Cons || list === NIL) return list;
    throw typeError("a suspension list is expected");
  }

  replace(m: Machine, list: Term): true {
    if (this.#args[this.#index] !== list) m.assign(this.#args, this.#index, list);
    return true;
  }

  add(m: Machine, suspension: Suspension): true {
    return this.replace(m, addSuspension(suspension, this.list));
  }
}

export const SUSPENSION_LIST_BUILTINS: Builtins = {
  "init_suspension_list/2": det((m, position, structure) =>
    new ListArgument(position, structure).replace(m, NIL)
  ),
  "enter_suspension_list/3": det((m, position, structure, suspension) =>
    new ListArgument(position, structure).add(m, expectSuspension(suspension))
  ),
  "merge_suspension_lists/4": det((m, fromPosition, fromStructure, position, structure) => {
    const from = new ListArgument(fromPosition, fromStructure);
    const into = new ListArgument(position, structure);
    return into.replace(m, appendSuspensions(from.list, into.list));
  }),
  "schedule_suspensions/2": det((m, position, structure) => {
    const argument = new ListArgument(position, structure);
    return argument.replace(m, m.scheduler.scheduleList(argument.list));
  }),
  "schedule_woken/1": det((m, list) => {
    m.scheduler.scheduleList(list);
    return true;
  }),
};
