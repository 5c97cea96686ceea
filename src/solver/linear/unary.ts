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
  const floor = Math.floor(root) + 0;
  if (relation === "=") return floor === root && store.fix(x, floor);
  if (relation === "\\=") return floor !== root || store.remove(x, floor);
  return a > 0 ? store.setMax(x, floor) : store.setMin(x, Math.ceil(root) + 0);
}
