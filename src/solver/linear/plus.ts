import { reduceToEqual } from "../alias.ts";
import type { Description } from "../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../store.ts";

const { Failed, Fixpoint, Unfinished, Entailed } = Outcome;

/** `x + y + offset = z` on bounds, for three different variables: the commonest equation. */
export class Plus implements Propagator {
  readonly cost = Cost.Constant;

  constructor(
    readonly x: IntVar,
    readonly y: IntVar,
    readonly offset: number,
    readonly z: IntVar,
  ) {}

  subscribe(store: Store): void {
    for (const variable of [this.x, this.y, this.z]) store.watch(variable, Wake.Bounds);
  }

  propagate(store: Store): Outcome {
    const { x, y, offset, z } = this;
    const yMin = store.min(y) + offset;
    const yMax = store.max(y) + offset;
    if (!store.setBounds(z, store.min(x) + yMin, store.max(x) + yMax)) return Failed;
    const zMin = store.min(z);
    const zMax = store.max(z);
    if (!store.setBounds(x, zMin - yMax, zMax - yMin)) return Failed;
    const xMin = store.min(x);
    const xMax = store.max(x);
    if (!store.setBounds(y, zMin - xMax - offset, zMax - xMin - offset)) return Failed;
    const low = store.min(y) + offset;
    const high = store.max(y) + offset;
    // A bound that landed in a hole has moved further than the others allowed for.
    if (xMin + low > zMin || xMax + high < zMax || xMin + high < zMin || xMax + low > zMax) {
      return Unfinished;
    }
    if (zMin === zMax) return xMin === xMax ? Entailed : Fixpoint;
    if (low === high && low === 0) return reduceToEqual(store, x, z);
    return xMin === xMax && xMin + offset === 0 ? reduceToEqual(store, y, z) : Fixpoint;
  }

  describe(): Description {
    const variables = [this.x, this.y, this.z];
    return {
      kind: "linear",
      relation: "=",
      coefficients: [1, 1, -1],
      variables,
      constant: this.offset,
    };
  }
}
