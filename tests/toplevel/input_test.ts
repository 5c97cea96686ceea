import assert from "node:assert/strict";
import { Input } from "../../src/toplevel/input.ts";

const CASES: Record<string, [text: string, goals: string[]]> = {
  "a goal over several lines": ["a,\n\n  b.\nc.\n", ["a,\n\n  b.", "c."]],
  "several goals on a line": ["a. b.  c. % d\n", ["a.", "b.", "c. % d"]],
  "comments between goals": ["% a.\n\n/* b.\n c. */\nd.\n", ["d."]],
  "full stops that end nothing": ["X = 'a. b', Y :: 1..\n2, Z = 0'. .\n", [
    "X = 'a. b', Y :: 1..\n2, Z = 0'. .",
  ]],
  "pasted prompts": ["?- a.\n [eclipse 12]: b.\n?-c.\n[eclipse].\n", [
    "a.",
    "b.",
    "c.",
    "[eclipse].",
  ]],
  "a request for the next solution": ["a.\n ; \na\n;\nb.\n", ["a.", ";", "a\n;\nb."]],
  "a last goal without its full stop": ["a.\nb", ["a.", "b"]],
};

for (const [name, [text, expected]] of Object.entries(CASES)) {
  Deno.test(`Input reads ${name}`, async () => {
    const lines = text.split(/(?<=\n)/);
    const input = new Input(() => Promise.resolve(lines.shift()));
    const goals: string[] = [];
    for (let goal; (goal = await input.readGoal("")) !== undefined;) goals.push(goal);
    assert.deepEqual(goals, expected);
  });
}
