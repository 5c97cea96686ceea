import type { Description } from "../../description.ts";
import { Cost, type IntVar, Outcome, type Propagator, type Store, Wake } from "../../store.ts";
import type { Network } from "./network.ts";

/** An arc that carries one unit if the variable takes the value, and none if not. */
export interface Choice {
  readonly arc: number;
  readonly variable: IntVar;
  readonly value: number;
}

/** Enforces that the network has a circulation, and makes each choice that all circulations share. */
export class ChoiceFlow implements Propagator {
  readonly cost = Cost.High;

  constructor(
    readonly network: Network,
    readonly choices: readonly Choice[],
    readonly description?: Description,
  ) {}

  subscribe(store: Store): void {
    for (const x of new Set(this.choices.map((it) => it.variable))) store.watch(x, Wake.Any);
  }

  propagate(store: Store): Outcome {
    const { network, choices } = this;
    store.spend(network.arcCount);
    for (const { arc, variable, value } of choices) {
      const possible = store.contains(variable, value) ? 1 : 0;
      network.setBounds(arc, store.isFixed(variable) ? possible : 0, possible);
    }
    if (!network.solve()) return Outcome.Failed;
    let outcome = Outcome.Entailed;
    for (const { arc, variable, value } of choices) {
      if (network.canChange(arc)) {
        if (!store.isFixed(variable) && store.contains(variable, value)) outcome = Outcome.Fixpoint;
      } else if (
        !(network.flow(arc) ? store.fix(variable, value) : store.remove(variable, value))
      ) {
        return Outcome.Failed;
      }
    }
    return outcome;
  }

  describe(): Description | undefined {
    return this.description;
  }
}
