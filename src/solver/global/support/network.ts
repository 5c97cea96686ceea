import { Components } from "./components.ts";

const UNREACHED = -1;

/**
 * A circulation in a network whose arcs have lower and upper bounds. Backtracking only loosens the
 * bounds, so the flow is never undone: each run repairs what the last one left.
 *
 * Arcs have even numbers. The odd number after one is its reverse, which carries the negative of
 * its flow and has the negative of its lower bound as its limit.
 */
export class Network {
  readonly #target: number[] = [];
  readonly #flow: number[] = [];
  readonly #limit: number[] = [];
  readonly #arcsFrom: number[][];
  /** By node: the arc by which the search for a path came to it. */
  readonly #via: Int32Array;
  readonly #queue: Int32Array;
  readonly #components: Components;

  constructor(readonly nodeCount: number) {
    this.#arcsFrom = Array.from({ length: nodeCount }, () => []);
    this.#via = new Int32Array(nodeCount);
    this.#queue = new Int32Array(nodeCount);
    this.#components = new Components(nodeCount);
  }

  get arcCount(): number {
    return this.#target.length >> 1;
  }

  /** Requires `low <= high`. */
  addArc(from: number, to: number, low: number, high: number): number {
    const arc = this.#target.length;
    this.#target.push(to, from);
    this.#flow.push(0, 0);
    this.#limit.push(high, 0 - low);
    this.#arcsFrom[from].push(arc);
    this.#arcsFrom[to].push(arc + 1);
    return arc;
  }

  setBounds(arc: number, low: number, high: number): void {
    this.#limit[arc] = high;
    this.#limit[arc + 1] = 0 - low;
  }

  flow(arc: number): number {
    return this.#flow[arc];
  }

  /** Brings the flow within the bounds, if that can be done, and prepares for `canChange`. */
  solve(): boolean {
    const target = this.#target;
    const flow = this.#flow;
    const limit = this.#limit;
    for (let arc = 0; arc < flow.length; arc++) {
      while (flow[arc] > limit[arc]) if (!this.#pushAround(arc ^ 1)) return false;
    }
    this.#components.reset(this.nodeCount);
    for (let arc = 0; arc < flow.length; arc++) {
      if (flow[arc] < limit[arc]) this.#components.addArc(target[arc ^ 1], target[arc]);
    }
    this.#components.find();
    return true;
  }

  /** For an arc with the bounds 0 and 1: whether some circulation gives it the other flow. */
  canChange(arc: number): boolean {
    return this.#components.together(this.#target[arc], this.#target[arc + 1]);
  }

  /** Sends one more unit along a shortest cycle through `closing` that has room for it. */
  #pushAround(closing: number): boolean {
    const target = this.#target;
    const flow = this.#flow;
    const via = this.#via.fill(UNREACHED);
    const queue = this.#queue;
    const goal = target[closing ^ 1];
    queue[0] = target[closing];
    via[queue[0]] = closing;
    for (let head = 0, tail = 1; via[goal] === UNREACHED; head++) {
      if (head === tail) return false;
      const arcs = this.#arcsFrom[queue[head]];
      for (let i = 0; i < arcs.length; i++) {
        const arc = arcs[i];
        if (via[target[arc]] !== UNREACHED || flow[arc] >= this.#limit[arc]) continue;
        via[target[arc]] = arc;
        queue[tail++] = target[arc];
      }
    }
    let node = goal;
    do {
      const arc = via[node];
      flow[arc]++;
      flow[arc ^ 1]--;
      node = target[arc ^ 1];
    } while (node !== goal);
    return true;
  }
}
