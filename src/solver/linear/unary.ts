import type { Relation } from "../description.ts";
import type { IntVar, Store } from "../store.ts";

/** Posts `a * x + constant` in `relation` to 0, which only narrows `x`. */
export function postUnary(
  store: Store,
  a: number,
  x: IntVar,
  constant: number,
  relation: Relation,
): boolean {
  const root = 0 - constant / a;
  if (relation === "=") return Number.isInteger(root) && store.fix(x, root);
  if (relation === "\\=") return !Number.isInteger(root) || store.remove(x, root);
  return a > 0 ? store.setMax(x, Math.floor(root) + 0) : store.setMin(x, Math.ceil(root) + 0);
}
