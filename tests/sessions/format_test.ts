/** fixtures/format_1.db was written by the first release. Never replace it: add one for each format. */

import assert from "node:assert/strict";
import { DatabaseSync } from "node:sqlite";
import { readRun, readSession } from "../../mod.ts";
import { FORMAT_VERSION, SCHEMA } from "../../src/sessions/schema.ts";
import { penumbra } from "../cli/support.ts";
import { withFolder } from "../support/folders.ts";

function withFixture(version: number, use: (folder: string, path: string) => void | Promise<void>) {
  return withFolder({}, (folder) => {
    const fixture = new URL(`fixtures/format_${version}.db`, import.meta.url);
    Deno.writeFileSync(`${folder}/old.db`, Deno.readFileSync(fixture));
    return use(folder, `${folder}/old.db`);
  });
}

function tablesOf(database: DatabaseSync): unknown[] {
  const tables = database.prepare("SELECT sql FROM sqlite_schema ORDER BY name").all();
  database.close();
  return tables;
}

Deno.test("the schema does not change without a new format version", () =>
  withFixture(FORMAT_VERSION, (_, path) => {
    const fresh = new DatabaseSync(":memory:");
    fresh.exec(SCHEMA);
    assert.deepEqual(tablesOf(fresh), tablesOf(new DatabaseSync(path)));
  }));

Deno.test("the documentation names every table and column", () => {
  const page = Deno.readTextFileSync(new URL("../../docs/sessions.md", import.meta.url));
  const names = Array.from(SCHEMA.matchAll(/^(?:CREATE TABLE | {2})([a-z_]+) /gm), (it) => it[1]);
  assert.deepEqual(names.filter((name) => !page.includes(`\`${name}\``)), []);
});

Deno.test("a database of format 1 is read, also when it is read-only", () =>
  withFixture(1, async (_, database) => {
    Deno.chmodSync(database, 0o400);
    const { goals, launches, files } = await readSession("shop", { database });
    assert.equal(
      goals.map(({ outcome }) => outcome).join(),
      `${"success,".repeat(6)}error,timed out,halt,success,killed`,
    );
    assert.deepEqual(goals[2].answer?.bindings, [{ name: "C", value: "green" }]);
    assert.deepEqual(goals[4].input, [{ at: 0, line: "ann.\n" }]);
    assert.equal(goals[5].warnings, "welcome\n");
    assert.deepEqual(launches.map(({ flags }) => flags), [{ fd_word_size: 32 }, {}]);
    assert.deepEqual(files.map(({ path }) => path), ["/tmp/models/shop.ecl"]);
    const { improvements } = await readRun(1, { database });
    assert.deepEqual(improvements.map(({ cost }) => cost), [8, 7, 6]);
  }));

Deno.test("a session of format 1 is replayed and resumed", () =>
  withFixture(1, async (folder, path) => {
    const replayed = await penumbra(folder, ["replay", "shop", "--db", path]);
    assert.match(replayed.stdout, /\n9 agreed, 0 differed, 2 skipped\n$/);
    const goal =
      "colour(C), customer(N, _, _), getval(visits, V), late(L), write([N likes C, V, L])";
    const resumed = await penumbra(folder, ["--db", path, "--session", "shop", "-e", goal]);
    assert.deepEqual(resumed, { status: 0, stdout: "[ann likes red, 2, yes]", stderr: "" });
  }));
