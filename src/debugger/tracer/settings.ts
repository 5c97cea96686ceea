import type { Link } from "../../engine/link.ts";
import type { Machine } from "../../engine/machine.ts";
import { QueryHooks } from "../../engine/monitor.ts";
import { atom } from "../../terms/term.ts";

/** Whether the tracer first stops at any port, or at a spy point. */
export type Mode = "creep" | "leap";

/** What lasts from one trace to the next. A service of the machine. */
export class Settings {
  /** The predicates with spy points, each by the link through which it was named. */
  spied: readonly Link[] = [];
  /** How the toplevel's goals are traced, if they are. */
  mode: Mode | undefined;

  readonly #m: Machine;

  constructor(m: Machine) {
    this.#m = m;
  }

  isSpied(link: Link): boolean {
    return this.spied.some((it) => samePredicate(it, link));
  }

  setSpy(link: Link, wanted: boolean): void {
    this.spied = this.spied.filter((it) => !samePredicate(it, link)).concat(wanted ? link : []);
    this.#m.lasting.changed();
  }

  /** With no arguments, the toplevel's goals run as usual again. */
  switchTo(mode?: Mode, call?: QueryHooks["call"]): void {
    this.mode = mode;
    this.#m.flags.set("debugging", atom(mode ?? "nodebug"));
    this.#m.service(QueryHooks).call = call;
    this.#m.lasting.changed();
  }
}

/** Two built-ins may share one definition. */
function samePredicate(a: Link, b: Link): boolean {
  return a.definition === b.definition && a.name === b.name && a.arity === b.arity;
}
