import { call, variableArguments } from "../description.ts";
import { Domain } from "../domain.ts";
import type { IntVar, Store } from "../store.ts";
import { type Choice, ChoiceFlow } from "./support/choice_flow.ts";
import { Network } from "./support/network.ts";
import { withoutRepeats } from "./support/variables.ts";

/** How often a value must and may be taken. */
export interface Quota {
  readonly low: number;
  readonly high: number;
  readonly value: number;
}

/**
 * Posts that the variables take only the values of the quotas, which all differ, and meet each
 * quota. It is domain-consistent, by Régin's flow from variables to values (AAAI 1996). Described
 * as `gcc(Quotas, Variables)`, where a quota is `[Low, High, Value]`.
 */
export function postCardinality(
  store: Store,
  quotas: readonly Quota[],
  variables: readonly IntVar[],
): boolean {
  const allowed = Domain.of(quotas.map(({ value }) => value));
  if (quotas.some(({ low, high }) => low > Math.min(high, variables.length))) return false;
  if (!variables.every((x) => !allowed.isEmpty && store.restrict(x, allowed))) return false;
  const sink = variables.length + quotas.length;
  const network = new Network(sink + 1);
  const nodes = new Map(quotas.map(({ value }, i) => [value, variables.length + i]));
  const choices = withoutRepeats(store, variables).flatMap((variable, node): Choice[] => {
    network.addArc(sink, node, 1, 1);
    return store.domain(variable).values()
      .map((value) => ({ arc: network.addArc(node, nodes.get(value)!, 0, 1), variable, value }));
  });
  for (const { low, high, value } of quotas) {
    network.addArc(nodes.get(value)!, sink, low, Math.min(high, variables.length));
  }
  const triples = quotas.map(({ low, high, value }) => [low, high, value]);
  const description = call("gcc", triples, variableArguments(variables));
  return store.post(new ChoiceFlow(network, choices, description));
}
