/** lib(chr): constraint handling rules in `.chr` files. */

import { loadTextGoal } from "../../builtins/loading/compile.ts";
import type { Library } from "../../builtins/loading/library.ts";
import { type Builtins, control } from "../../engine/builtin.ts";
import { FAILURE, type Job } from "../../engine/continuation.ts";
import { conjunction } from "../../engine/control_constructs.ts";
import type { Machine } from "../../engine/machine.ts";
import { ErrorId, PrologError, rangeError } from "../../terms/errors.ts";
import { expectCallable, expectText } from "../../terms/expect.ts";
import {
  argsOf,
  arityOf,
  atom,
  type Callable,
  isCallable,
  match,
  nameOf,
  Str,
  struct,
  type Term,
} from "../../terms/term.ts";
import source from "./chr.ecl" with { type: "text" };
import type { ConstraintType } from "./constraint.ts";
import { CHR } from "./dialect.ts";
import domain from "./domain.chr" with { type: "text" };
import { ifEntailed } from "./guard.ts";
import { CHR_SUFFIX, labelingName } from "./rule_loader.ts";
import { ruleLibrary } from "./runtime.ts";
import { Store } from "./store.ts";

const DOMAIN_MODULE = atom("chr_domain");

/** The goals that load one of the handlers that come with the library. */
function bundledHandler(m: Machine, name: string): Term[] {
  if (name !== "domain") {
    throw new PrologError(
      ErrorId.NoSuchLibrary,
      "the only handler that comes with lib(chr) is domain",
    );
  }
  const isLoaded = m.modules.find(DOMAIN_MODULE) !== undefined;
  const load = isLoaded ? [] : [loadTextGoal(domain, name + CHR_SUFFIX)];
  return [...load, struct("import", DOMAIN_MODULE)];
}

const loadHandler = control((m, k, module, file) => {
  const bundled = match(file, atom("lib"), 1) ?? match(file, atom("library"), 1);
  const name = expectText(bundled?.[0] ?? file);
  const goals = bundled === undefined
    ? [struct("compile", new Str(name.endsWith(CHR_SUFFIX) ? name : name + CHR_SUFFIX))]
    : bundledHandler(m, name);
  return m.call(conjunction([struct("lib", atom("chr")), ...goals]), module, k);
});

/** The constraint last declared with the goal's name and arity, in whichever module. */
function newestType(m: Machine, goal: Callable): ConstraintType | undefined {
  return [...m.service(Store).types]
    .findLast(({ name, arity }) => name === nameOf(goal) && arity === arityOf(goal));
}

/** Calls the labeling clauses or declarations of a constraint. `undefined` if it has none. */
function labelingJob(m: Machine, role: "label_with" | "clause", goal: Term): Job | undefined {
  if (!isCallable(goal)) return undefined;
  const type = newestType(m, goal);
  const link = type?.module.link(labelingName(role, type.name), type.arity);
  return link?.definition && ((k) => link.code(k, ...argsOf(goal)));
}

const BUILTINS: Builtins = {
  "chr/1": loadHandler,
  "chr2pl/1": loadHandler,
  "chr_label_with/1": control((m, k, _module, goal) => {
    const job = labelingJob(m, "label_with", goal);
    return job === undefined ? null : ifEntailed(m, m.service(Store), job, () => k, FAILURE);
  }),
  "chr_resolve/1": control((m, k, _module, goal) => {
    if (newestType(m, expectCallable(goal)) === undefined) throw rangeError("it is no constraint");
    return labelingJob(m, "clause", goal)?.(k) ?? null;
  }),
};

export const library: Library = ruleLibrary(CHR, BUILTINS, source);
