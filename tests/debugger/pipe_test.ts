import assert from "node:assert/strict";
import { penumbra } from "../cli/support.ts";
import { withFolder } from "../support/folders.ts";

Deno.test("a piped trace shows its commands, and its session replays", () =>
  withFolder({}, async (folder) => {
    const input = "trace((X :: 1..3, X #> 2)).\nHd\nX\nn\nprofile(length(_, 2)).\n";
    const { stdout } = await penumbra(folder, ["--session", "traced"], input);
    assert.deepEqual(stdout.split("\n").slice(1, 4), [
      "  (1) 1 CALL  X :: 1 .. 3   %> Hd",
      "  variable name ? X",
      "  (1) 1 EXIT  X{[1..3]} :: 1 .. 3   %> n",
    ]);
    const replay = await penumbra(folder, ["replay", "traced"]);
    assert.equal(replay.status, 0, replay.stdout + replay.stderr);
  }));
