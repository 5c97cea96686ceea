import type { Link } from "./link.ts";

/** The predicates at which the tracer stops while it leaps. A service of the machine. */
export class SpyPoints {
  /** Each is the link through which its predicate was named. */
  links: readonly Link[] = [];

  has(link: Link): boolean {
    return this.links.some((it) => samePredicate(it, link));
  }

  set(link: Link, wanted: boolean): void {
    this.links = this.links.filter((it) => !samePredicate(it, link)).concat(wanted ? link : []);
    link.module.machine.lasting.changed();
  }
}

/** Two built-ins may share one definition. */
function samePredicate(a: Link, b: Link): boolean {
  return a.definition === b.definition && a.name === b.name && a.arity === b.arity;
}
