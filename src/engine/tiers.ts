/** The step from interpreting to compiling. A short run never takes it, nor imports the compiler. */

import type * as Compiler from "./compiler/mod.ts";
import type { ResumeCode } from "./compiler/resumption.ts";
import type { Step } from "./continuation.ts";
import type { Flow, Node } from "./flow.ts";
import type { Machine } from "./machine.ts";

class LoadedCompiler {
  compiler: typeof Compiler | undefined;
}

export function withCompiler(m: Machine, then: (compiler: typeof Compiler) => Step): Step {
  const loaded = m.service(LoadedCompiler);
  if (loaded.compiler !== undefined) return then(loaded.compiler);
  return m.await(import("./compiler/mod.ts"), (compiler) => then(loaded.compiler = compiler));
}

/**
 * A point at which an interpreted clause goes on after a call. A clause that is called once can
 * come here millions of times by backtracking, so each such point is compiled when it gets hot.
 */
export class Resumption {
  visits = 0;
  code: ResumeCode | undefined;

  discardCode(): void {
    this.visits = 0;
    this.code = undefined;
  }
}

export function resumptionAt(flow: Flow, node: Node): Resumption {
  const known = flow.resumptions ??= new Map<Node, Resumption>();
  let resumption = known.get(node);
  if (resumption === undefined) known.set(node, resumption = new Resumption());
  return resumption;
}
