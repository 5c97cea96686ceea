/** `help/0,1`. The text is loaded when it is first asked for. */

import { settled, type Task, taskBuiltins } from "../../builtins/task.ts";
import type { Builtins } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Term } from "../../terms/term.ts";

function* help(m: Machine, subject?: Term): Task {
  const { explain, overview } = yield* settled(m, import("./explain.ts"));
  m.say("output", subject === undefined ? overview() : explain(subject));
}

export const HELP_BUILTINS: Builtins = taskBuiltins({
  "help/0": (m) => help(m),
  "help/1": (m, _module, subject) => help(m, subject),
});
