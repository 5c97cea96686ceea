/** Symbolic triggers: suspension lists that belong to a name and not to a variable. */

import { type Builtins, control, det, fn } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import { Reversible } from "../../engine/reversible.ts";
import { addSuspension, type Suspension } from "../../engine/suspension.ts";
import { expectAtom } from "../../terms/expect.ts";
import { tryListItems } from "../../terms/lists.ts";
import { type Atom, NIL, type Term } from "../../terms/term.ts";
import { eachOf } from "../solutions.ts";
import { expectSuspension } from "./expect.ts";

/** A service of the machine. */
export class Triggers {
  readonly #m: Machine;
  readonly #lists = new Map<Atom, Reversible<Term>>();

  constructor(m: Machine) {
    this.#m = m;
  }

  names(): Atom[] {
    return [...this.#lists.keys()];
  }

  attached(name: Atom): Term {
    return this.#lists.get(name)?.value ?? NIL;
  }

  attach(name: Atom, suspension: Suspension): void {
    let list = this.#lists.get(name);
    if (list === undefined) this.#lists.set(name, list = new Reversible<Term>(NIL));
    list.set(this.#m, addSuspension(suspension, list.value));
  }

  schedule(name: Atom): void {
    const list = this.#lists.get(name);
    list?.set(this.#m, this.#m.scheduler.scheduleList(list.value));
  }
}

export const TRIGGER_BUILTINS: Builtins = {
  "attach_suspensions/2": det((m, name, suspensions) => {
    for (const suspension of tryListItems(suspensions) ?? [suspensions]) {
      m.service(Triggers).attach(expectAtom(name), expectSuspension(suspension));
    }
    return true;
  }),
  "attached_suspensions/2": fn((m, name) => m.service(Triggers).attached(expectAtom(name))),
  "schedule_suspensions/1": det((m, name) => {
    m.service(Triggers).schedule(expectAtom(name));
    return true;
  }),
  "trigger/1": control((m, k, _module, name) => {
    m.service(Triggers).schedule(expectAtom(name));
    return m.scheduler.wake(k);
  }),
  "current_trigger/1": control((m, k, _module, name) =>
    eachOf(m, m.service(Triggers).names(), (known) => m.unify(name, known), k)
  ),
};
