/**
 * Code for a clause body. It runs straight on until a predicate is called; what follows the call
 * becomes a function of its own, which a frame of the live variables resumes.
 */

import { FAILURE } from "../continuation.ts";
import type { Call, Choose, Flow, Node } from "../flow.ts";
import type { Dependent } from "../link.ts";
import { Procedure } from "../procedure.ts";
import { emitGuard, goalsOf, isGuard } from "./conditions.ts";
import { emitControlCall, emitGoal, isTest } from "./goals.ts";
import { handover, type Takeover } from "./handover.ts";
import { Liveness, markName, reachable, slotNames } from "./liveness.ts";
import { Block, Path, Waking } from "./path.ts";
import { argument, build, initialise } from "./terms.ts";

/** So few goals after a disjunction are written out in each branch. */
const MAX_REPEATED_GOALS = 2;

/** Where branches meet: the variables that they must set, and the statement that goes there. */
interface Join {
  readonly variables: readonly string[];
  readonly jump: string;
}

/** How a clause calls the predicate that is being compiled. */
export interface Recursion {
  readonly procedure: Procedure;
  readonly entry: string;
  /** The block that is inside the predicate's loop, and how to go round it with new arguments. */
  readonly loop: Block;
  repeat(path: Path, k: string, args: string[]): void;
}

export class BodyCompiler {
  readonly #flow: Flow;
  readonly #recursion: Recursion | undefined;
  readonly #liveness: Liveness;
  readonly #joins = new Map<Node, Join>();

  constructor(owner: Dependent, flow: Flow, recursion?: Recursion) {
    this.#flow = flow;
    this.#recursion = recursion;
    this.#liveness = new Liveness(flow.entry);
    for (const node of reachable(flow.entry)) {
      if (node.kind === "call") node.link.addDependent(owner);
    }
  }

  /** Emits the code from a node on. Every way through it ends in a jump or a return. */
  emit(path: Path, start: Node): void {
    for (let node: Node | undefined = start; node !== undefined;) {
      const join = this.#joins.get(node);
      if (join === undefined) {
        node = this.#emitNode(path, node);
      } else {
        this.#wakeIf(path, node, Waking.AtOnce);
        initialise(path, join.variables);
        return path.emit(join.jump);
      }
    }
  }

  /** Returns the node with which this path goes on, if it does. */
  #emitNode(path: Path, node: Node): Node | undefined {
    switch (node.kind) {
      case "succeed":
      case "fail":
        path.emit(node.kind === "succeed" ? "return k;" : "return null;");
        return undefined;
      case "cut":
      case "commit": {
        this.#wakeIf(path, node, Waking.AtOnce);
        const mark = markName(node.mark);
        if (node.kind === "cut") path.emit(`m.cutTo(${mark});`);
        else if (node.soft) path.emit(`${mark}.alternative = ${path.unit.constant(FAILURE)};`);
        else path.emit(`m.cutTo(${mark}.previous);`);
        return node.next;
      }
      case "choose":
        this.#wakeIf(path, node, Waking.BeforeCall);
        return this.#emitChoice(path, node);
      case "call":
        return node.link.inline ? this.#emitInline(path, node) : this.#emitCall(path, node);
    }
  }

  #wakeIf(path: Path, node: Node, threshold: Waking): void {
    if (path.waking < threshold) return;
    path.emit(`if (m.woken) ${this.#handOver(path, node, "wake")}`);
    path.waking = Waking.None;
  }

  #handOver(path: Path, node: Node, takeover: Takeover): string {
    const names = this.#liveness.needed(node, path.known);
    const take = handover(path.unit.machine, this.#flow, node, names, takeover);
    const thrown = takeover === "recover" ? ", thrown" : "";
    return `return ${path.unit.constant(take)}([${names.join(", ")}]${thrown});`;
  }

  #emitInline(path: Path, call: Call): Node {
    this.#wakeIf(path, call, call.link.inline!.simple ? Waking.AtOnce : Waking.BeforeCall);
    emitGoal(path, call, {
      again: () => this.#handOver(path, call, "run"),
      recover: () => this.#handOver(path, call, "recover"),
    });
    return call.next;
  }

  #emitCall(path: Path, { link, args, next }: Call): undefined {
    const builtin = link.definition instanceof Procedure ? undefined : link.definition;
    const values = args.map((arg) =>
      builtin ? argument(path, arg) : path.temporary(build(path, arg))
    );
    const k = path.temporary(this.#frame(path, next));
    if (builtin !== undefined) emitControlCall(path, link, k, values);
    const self = link.definition === this.#recursion?.procedure ? this.#recursion : undefined;
    if (self?.loop === path.block) return void self.repeat(path, k, values);
    const callee = self?.entry ?? `${path.unit.constant(link)}.code`;
    path.emit(`return ${callee}(${[k, ...values].join(", ")});`);
  }

  /** An expression for a continuation that goes on from a node. */
  #frame(path: Path, node: Node): string {
    if (node.kind === "fail") return path.unit.constant(FAILURE);
    if (node.kind === "succeed") return "k";
    const saved = this.#liveness.needed(node, path.known);
    const resumed = new Path(path.unit, new Block(), new Set(saved));
    this.emit(resumed, node);
    return path.unit.frame(saved, resumed.block.toString());
  }

  #emitChoice(path: Path, choice: Choose): Node | undefined {
    const { join } = choice;
    if (this.#joins.has(join) || !this.#liveness.isShared(join) || isShort(join)) {
      return void this.#emitBranches(path, choice);
    }
    const inside = [...reachable(choice, join)];
    const used = inside.flatMap((node) => node.kind === "call" ? slotNames(node.args) : []);
    const variables = this.#liveness.needed(join, [...path.known, ...used]);
    const name = path.unit.unique("join");
    if (!inside.every(staysInFunction)) {
      const joined = new Path(path.unit, new Block(), new Set(variables));
      joined.noteBinding();
      this.emit(joined, join);
      path.unit.define(name, variables, joined.block.toString());
      this.#joins.set(join, { variables, jump: `return ${name}(${variables.join(", ")});` });
      return void this.#emitBranches(path, choice);
    }
    this.#joins.set(join, { variables, jump: `break ${name};` });
    path.emit(`${name}: {`);
    this.#emitBranches(path.fork(), choice);
    path.emit("}");
    this.#joins.delete(join);
    for (const variable of variables) path.known.add(variable);
    path.noteBinding();
    return join;
  }

  #emitBranches(path: Path, choice: Choose): void {
    const { test } = choice;
    if (test === undefined || !isGuard(test.condition)) {
      const alternative = this.#frame(path, choice.second);
      path.emit(`${path.introduce(markName(choice.mark))} = m.pushChoice(${alternative});`);
      return this.emit(path, choice.first);
    }
    const trial = goalsOf(test.condition).every(isTest)
      ? undefined
      : path.temporary("m.beginTrial()");
    const undo = trial === undefined ? "" : `m.undoTrial(${trial});`;
    const label = path.unit.unique("otherwise");
    const then = path.fork();
    then.fail = `break ${label};`;
    then.retreat = `{ ${undo} ${this.#handOver(path, choice, "run")} }`;
    path.emit(`${label}: {`);
    emitGuard(then, test.condition);
    if (trial !== undefined) path.emit(`m.keepTrial(${trial});`);
    then.fail = path.fail;
    this.emit(then, test.then);
    path.emit(`} ${undo}`);
    this.emit(path, choice.second);
  }
}

/** Whether a node's code neither ends its function nor starts another. */
function staysInFunction(node: Node): boolean {
  if (node.kind === "choose") return node.test !== undefined && isGuard(node.test.condition);
  return node.kind !== "call" || node.link.inline !== undefined;
}

/** Whether the rest of the clause is a few goals at most. */
function isShort(start: Node): boolean {
  let node = start;
  for (let goals = 0; node.kind === "call" && goals < MAX_REPEATED_GOALS; goals++) node = node.next;
  return node.kind === "succeed" || node.kind === "fail";
}
