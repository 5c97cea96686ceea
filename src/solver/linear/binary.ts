import type { Description, Relation } from "../description.ts";
import type { Packed } from "../propagator.ts";
import { concluded, Cost, type IntVar, Outcome, type Propagator, type Store } from "../store.ts";
import { eventsFor } from "./sum.ts";
import { postUnary } from "./unary.ts";

const RELATIONS: readonly Relation[] = ["=", "\\=", "=<"];

/**
 * `a * x + b * y + constant` in `relation` to 0, for a term that floats hold exactly. It prunes as
 * the longer forms do, in a fraction of their memory.
 */
export class Binary implements Propagator {
  readonly cost = Cost.Constant;

  constructor(
    readonly a: number,
    readonly x: IntVar,
    readonly b: number,
    readonly y: IntVar,
    readonly constant: number,
    readonly relation: Relation,
  ) {}

  subscribe(store: Store): void {
    store.watch(this.x, eventsFor(this.relation, this.a > 0));
    store.watch(this.y, eventsFor(this.relation, this.b > 0));
  }

  propagate(store: Store): Outcome {
    const { a, x, b, y, constant, relation } = this;
    if (store.isFixed(x)) {
      return concluded(postUnary(store, b, y, constant + a * store.min(x), relation));
    }
    if (store.isFixed(y)) {
      return concluded(postUnary(store, a, x, constant + b * store.min(y), relation));
    }
    if (relation === "\\=") return Outcome.Fixpoint;
    if (!this.#prune(store, a, x, b, y)) return Outcome.Failed;
    const size = store.size(y);
    if (!this.#prune(store, b, y, a, x)) return Outcome.Failed;
    if (relation === "=<") return this.#isEntailed(store) ? Outcome.Entailed : Outcome.Fixpoint;
    return store.size(y) === size && size > 1 ? Outcome.Fixpoint : Outcome.Unfinished;
  }

  describe(store: Store): Description | undefined {
    const { a, x, b, y, constant, relation } = this;
    if (relation === "=<" && this.#isEntailed(store)) return undefined;
    return { kind: "linear", relation, coefficients: [a, b], variables: [x, y], constant };
  }

  pack(): Packed | undefined {
    const fields = [
      this.a,
      this.x,
      this.b,
      this.y,
      this.constant,
      RELATIONS.indexOf(this.relation),
    ];
    return fields.every((field) => field === (field | 0)) ? { fields, unpack } : undefined;
  }

  /** Narrows `x`, given the bounds of the other term. */
  #prune(store: Store, a: number, x: IntVar, b: number, y: IntVar): boolean {
    if (!postUnary(store, a, x, this.constant - greatest(store, -b, y), "=<")) return false;
    return this.relation === "=<" ||
      postUnary(store, -a, x, -this.constant - greatest(store, b, y), "=<");
  }

  #isEntailed(store: Store): boolean {
    return greatest(store, this.a, this.x) + greatest(store, this.b, this.y) + this.constant <= 0;
  }
}

function unpack(cells: Int32Array, at: number): Binary {
  const relation = RELATIONS[cells[at + 5]];
  return new Binary(
    cells[at],
    cells[at + 1],
    cells[at + 2],
    cells[at + 3],
    cells[at + 4],
    relation,
  );
}

function greatest(store: Store, a: number, x: IntVar): number {
  return a * (a > 0 ? store.max(x) : store.min(x));
}
