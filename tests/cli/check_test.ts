import assert from "node:assert/strict";
import { withFolder } from "../support/folders.ts";
import { penumbra } from "./support.ts";

const RIGHT = '% Kept.\n[eclipse 7]: [p], open("made", write, _S), close(_S).\nyes.\n';
const FILES = {
  "p.ecl": "p(1).\n",
  "t.transcript": `${RIGHT}[eclipse 8]: p(X).\n\nX = 2\nyes.\n`,
};

Deno.test("check shows a diff, and --update rewrites only the answers that differ", () =>
  withFolder(FILES, async (folder) => {
    assert.deepEqual(await penumbra(folder, ["check", "."]), {
      status: 1,
      stdout: "./t.transcript:4: p(X).\n  - X = 2\n  + X = 1\n    yes.\n\n1 passed, 1 failed\n",
      stderr: "",
    });
    assert.equal((await penumbra(folder, ["check", "t.transcript", "--update"])).status, 0);
    assert.equal(
      Deno.readTextFileSync(`${folder}/t.transcript`),
      `${RIGHT}[eclipse 8]: p(X).\n\nX = 1\nyes.\n`,
    );
    assert.equal((await penumbra(folder, ["check", folder])).status, 0);
    assert.throws(() => Deno.statSync(`${folder}/made`), Deno.errors.NotFound);
  }));

Deno.test("check exits with 2 if a path is missing or is no transcript", () =>
  withFolder(FILES, async (folder) => {
    const { status, stderr } = await penumbra(folder, ["check", "none", "p.ecl", "t.transcript"]);
    assert.match(stderr, /^penumbra: none: No such file.*\npenumbra: p\.ecl: no line starts.*\n$/);
    assert.equal(status, 2);
  }));
