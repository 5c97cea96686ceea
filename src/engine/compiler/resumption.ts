import type { Continuation, Step } from "../continuation.ts";
import type { Flow, Node } from "../flow.ts";
import type { Machine } from "../machine.ts";
import type { Environment } from "../template.ts";
import type { Choice } from "../trail.ts";
import { BodyCompiler } from "./body.ts";
import { inlineCalls } from "./inlining.ts";
import { markName, reachable, slotNames } from "./liveness.ts";
import { Block, Path } from "./path.ts";
import { countSubterms, MAX_CLAUSE_SIZE } from "./size.ts";
import { Unit } from "./unit.ts";

type ResumeCode = (env: Environment, marks: Choice[], cut: Choice, k: Continuation) => Step;

/**
 * A point at which an interpreted clause goes on after a call. A clause that is called once can
 * come here millions of times by backtracking, so each such point is compiled when it gets hot.
 */
export class Resumption {
  readonly #flow: Flow;
  readonly #node: Node;
  #visits = 0;
  #code: ResumeCode | undefined;

  constructor(flow: Flow, node: Node) {
    this.#flow = flow;
    this.#node = node;
  }

  /** Counts a visit, and gives the compiled rest of the clause if there is one by now. */
  code(m: Machine): ResumeCode | undefined {
    // One visit for each call is not enough: that clause is about to be compiled whole.
    if (this.#visits++ === 2 * m.compileAfter) this.#code = this.#compile(m);
    return this.#code;
  }

  discardCode(): void {
    this.#visits = 0;
    this.#code = undefined;
  }

  #compile(m: Machine): ResumeCode | undefined {
    const nodes = [...reachable(this.#node)];
    const args = nodes.flatMap((node) => node.kind === "call" ? node.args : []);
    if (nodes.length + countSubterms(args) > MAX_CLAUSE_SIZE) return undefined;
    const path = new Path(new Unit(m), new Block(), new Set(["cut", "k"]));
    for (const name of new Set(slotNames(args))) {
      path.emit(`${path.introduce(name)} = env[${name.slice(1)}];`);
    }
    const made = new Set(nodes.flatMap((node) => node.kind === "choose" ? node.mark : []));
    for (const node of nodes) {
      if (!("mark" in node) || path.known.has(markName(node.mark)) || made.has(node.mark)) continue;
      path.emit(`${path.introduce(markName(node.mark))} = marks[${node.mark}];`);
    }
    const flow = inlineCalls(this, this.#flow, this.#node);
    new BodyCompiler(this, flow).emit(path, flow.entry);
    path.unit.define("run", ["env", "marks", "cut", "k"], path.block.toString());
    return path.unit.load("run");
  }
}

export function resumptionAt(flow: Flow, node: Node): Resumption {
  const known = flow.resumptions ??= new Map<Node, Resumption>();
  let resumption = known.get(node);
  if (resumption === undefined) known.set(node, resumption = new Resumption(flow, node));
  return resumption;
}
