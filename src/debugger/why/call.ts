import type { Machine } from "../../engine/machine.ts";
import { Reversible } from "../../engine/reversible.ts";

/**
 * A call that is the same from one run of a goal to the next: the nth that its caller makes from
 * one place in the source. The calls form a tree.
 */
export class Call {
  /** Whether it posts a constraint, or delays a goal. */
  isConstraint = false;
  /** Whether it only gives variables their domains. */
  isDeclaration = false;

  readonly #callees = new Map<object, Call[]>();

  /** `siblings` are all the calls that the caller makes from this place. */
  constructor(readonly caller?: Call, readonly siblings: readonly Call[] = []) {}

  /** `undefined` if no run has made that call, unless it may be `added`. */
  callee(place: object, index: number, added: boolean): Call | undefined {
    if (!added) return this.#callees.get(place)?.[index];
    if (!this.#callees.has(place)) this.#callees.set(place, []);
    const calls = this.#callees.get(place)!;
    return calls[index] ??= new Call(this, calls);
  }

  /** The outermost constraint of which this call is a part, or is itself. */
  get constraint(): Call | undefined {
    let outermost = this.isConstraint ? this as Call : undefined;
    for (let call = this.caller; call !== undefined; call = call.caller) {
      if (call.isConstraint) outermost = call;
    }
    return outermost;
  }
}

/** A call in one run. It counts its own calls along the present path. */
export class Visit {
  readonly #counts = new Map<object, Reversible<number>>();

  constructor(readonly call: Call) {}

  next(m: Machine, place: object, added: boolean): Call | undefined {
    let count = this.#counts.get(place);
    if (count === undefined) this.#counts.set(place, count = new Reversible(0));
    count.set(m, count.value + 1);
    return this.call.callee(place, count.value - 1, added);
  }
}
