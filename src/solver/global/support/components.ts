import { withRoom } from "./arrays.ts";

const NO_ARC = -1;
const UNSEEN = 0;
const OPEN = -1;

/** The strongly connected components of a graph that is built anew for each run (Tarjan, 1972). */
export class Components {
  #nodeCount = 0;
  #arcCount = 0;
  /** Each arc is its target, then the next arc from the same node. */
  #arcs: Int32Array = new Int32Array(64);
  /** By node: the next arc to follow, when it was reached, and the earliest node that it reaches. */
  readonly #nextArc: Int32Array;
  readonly #reached: Int32Array;
  readonly #earliest: Int32Array;
  readonly #component: Int32Array;
  /** Stacks: the path of the search, and the nodes that have no component yet. */
  readonly #path: Int32Array;
  readonly #open: Int32Array;

  constructor(maxNodes: number) {
    this.#nextArc = new Int32Array(maxNodes);
    this.#reached = new Int32Array(maxNodes);
    this.#earliest = new Int32Array(maxNodes);
    this.#component = new Int32Array(maxNodes);
    this.#path = new Int32Array(maxNodes);
    this.#open = new Int32Array(maxNodes);
  }

  get arcCount(): number {
    return this.#arcCount;
  }

  /** Starts a graph with no arcs. */
  reset(nodeCount: number): void {
    this.#nodeCount = nodeCount;
    this.#arcCount = 0;
    for (let node = 0; node < nodeCount; node++) {
      this.#nextArc[node] = NO_ARC;
      this.#reached[node] = UNSEEN;
      this.#component[node] = OPEN;
    }
  }

  addArc(from: number, to: number): void {
    const arc = 2 * this.#arcCount++;
    if (arc === this.#arcs.length) this.#arcs = withRoom(this.#arcs, arc + 2);
    this.#arcs[arc] = to;
    this.#arcs[arc + 1] = this.#nextArc[from];
    this.#nextArc[from] = arc;
  }

  /** Finds the components, which uses up the arcs. */
  find(): void {
    for (let node = 0; node < this.#nodeCount; node++) {
      if (this.#reached[node] === UNSEEN) this.#searchFrom(node);
    }
  }

  /** After `find`: whether each of the two nodes can reach the other. */
  together(a: number, b: number): boolean {
    return this.#component[a] === this.#component[b];
  }

  #searchFrom(root: number): void {
    const arcs = this.#arcs;
    const nextArc = this.#nextArc;
    const reached = this.#reached;
    const earliest = this.#earliest;
    const component = this.#component;
    const path = this.#path;
    const open = this.#open;
    let clock = 0;
    let openCount = 0;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const node = path[depth];
      if (reached[node] === UNSEEN) {
        reached[node] = earliest[node] = ++clock;
        open[openCount++] = node;
      }
      // An arc to a new node is looked at again when the search comes back from it.
      let arc = nextArc[node];
      for (; arc !== NO_ARC && reached[arcs[arc]] !== UNSEEN; arc = arcs[arc + 1]) {
        const target = arcs[arc];
        if (component[target] === OPEN) earliest[node] = Math.min(earliest[node], earliest[target]);
      }
      nextArc[node] = arc;
      if (arc !== NO_ARC) {
        path[++depth] = arcs[arc];
        continue;
      }
      depth--;
      if (earliest[node] !== reached[node]) continue;
      while (component[node] === OPEN) component[open[--openCount]] = node;
    }
  }
}
