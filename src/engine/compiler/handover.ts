import type { Term } from "../../terms/term.ts";
import type { Continuation, Step } from "../continuation.ts";
import type { Call, Flow, Node } from "../flow.ts";
import { Activation } from "../interpreter.ts";
import type { Machine } from "../machine.ts";
import type { Environment } from "../template.ts";
import type { Choice } from "../trail.ts";

/** What the interpreter does on taking over at a node. */
export type Takeover = "run" | "wake" | "recover";

/**
 * Makes the function by which compiled code hands a clause to the interpreter. Errors and goals
 * that wake in mid-clause need a continuation where compiled code has none; as they are rare, it
 * is cheaper to interpret the rest than to compile a way to resume after every goal.
 *
 * The function takes the values of the variables `names`, and what was thrown if anything was.
 */
export function handover(
  m: Machine,
  flow: Flow,
  node: Node,
  names: readonly string[],
  takeover: Takeover,
): (values: unknown[], thrown?: unknown) => Step {
  const numbered = (prefix: string): [number, number][] =>
    names.flatMap((name, position): [number, number][] =>
      name.startsWith(prefix) ? [[Number(name.slice(prefix.length)), position]] : []
    );
  const slots = numbered("v");
  const markSlots = numbered("mark");
  const cutAt = names.indexOf("cut");
  const continuationAt = names.indexOf("k");
  return (values, thrown) => {
    const env: Environment = new Array(flow.variableCount);
    const marks: Choice[] = [];
    for (const [slot, position] of slots) env[slot] = values[position] as Term;
    for (const [mark, position] of markSlots) marks[mark] = values[position] as Choice;
    const cut = cutAt < 0 ? m.choice : values[cutAt] as Choice;
    const activation = new Activation(
      m,
      flow,
      env,
      marks,
      cut,
      values[continuationAt] as Continuation,
    );
    if (takeover === "recover") return activation.recover(thrown, node as Call);
    return takeover === "wake" ? activation.at(node) : activation.run(node);
  };
}
