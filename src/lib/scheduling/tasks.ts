/** What lib(cumulative) and the edge finders share: from arguments to the variables of tasks. */

import { inArgument, variableOf, variablesOf } from "../../fd/library_arguments.ts";
import { type Bridge, isFree, type Poster } from "../../fd/mod.ts";
import type { IntVar } from "../../solver/mod.ts";
import { type Consumers, postCumulative, type Strength } from "../../solver/scheduling/mod.ts";
import type { TaskVariables } from "../../solver/scheduling/tasks.ts";
import { instantiationFault } from "../../terms/errors.ts";
import { deref, type Term } from "../../terms/term.ts";

export function tasksOf(fd: Bridge, times: Term, durations: Term): TaskVariables {
  const starts = variablesOf(fd, "Starts", times);
  return { starts, durations: variablesOf(fd, "Durations", durations, starts.length) };
}

export function consumersOf(fd: Bridge, times: Term, durations: Term, uses: Term): Consumers {
  const tasks = tasksOf(fd, times, durations);
  return { ...tasks, uses: variablesOf(fd, "Uses", uses, tasks.starts.length) };
}

/** The poster of `cumulative/4`. */
export function cumulative(strength: Strength): Poster {
  return (fd, starts, durations, uses, limit) =>
    postCumulative(
      fd.store,
      consumersOf(fd, starts, durations, uses),
      capacityOf(fd, limit),
      strength,
    );
}

export function capacityOf(fd: Bridge, limit: Term): IntVar {
  return inArgument("Capacity", () => {
    if (isFree(deref(limit))) throw instantiationFault("it must be an integer or have a domain");
    return variableOf(fd, limit);
  });
}
