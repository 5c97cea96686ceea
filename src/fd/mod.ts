/**
 * lib(fd), and what libraries of further constraints build on. The store and its propagators are
 * in src/solver/.
 *
 * **A constraint.** `constraints(table, module)` makes built-ins from posters. A poster gets the
 * `Bridge` and dereferenced arguments, adds to `fd.store`, and returns false to fail. Backtracking,
 * propagation, waking and warnings are seen to.
 *
 * ```ts ignore
 * const builtins = constraints({
 *   "ordered/1": (fd, list) =>
 *     fd.store.post(new Ordered(itemsOf(fd.m, list).map((it) => integerVariable(fd, it)))),
 * }, atom("my_library"));
 * ```
 *
 * **From terms to variables.** `integerVariable` gives a free variable the default domain;
 * `boundedVariable` and `restrict` give it a domain of your choice; `valueVariables` takes symbolic
 * values too; `linearise(fd, term)` gives a `LinearSum` to `post` or turn `toVariable`.
 * `attributeOf(term)` only looks. The way back is `fd.termOf(x)`.
 *
 * **Delayed goals.** A propagator's `describe` returns `call(name, ...args)`, which is printed as
 * that goal. `goalOf` gives the term for any description.
 *
 * **Outside a poster,** get the bridge with `m.service(Bridge)`, call `fd.touch()` before changing
 * the store, and end with `fd.propagate()`.
 *
 * **Search.** `runSearch(fd, () => new Search(fd.store, variables), k)` succeeds once for each
 * solution.
 *
 * @module
 */

export { attributeOf } from "./attribute.ts";
export { Bridge } from "./bridge.ts";
export { DomainTerm } from "./domain_term.ts";
export { linearise } from "./expressions.ts";
export { LinearSum } from "./linear_sum.ts";
export { constraints, type Poster } from "./posting.ts";
export { goalOf } from "./residuals.ts";
export { runSearch } from "./search.ts";
export { constraintsNumber } from "./variable_access.ts";
export {
  awaitDomains,
  boundedVariable,
  integerVariable,
  isFree,
  itemsOf,
  restrict,
  valueVariables,
} from "./variables.ts";
