import assert from "node:assert/strict";

function read(name: string): string {
  return Deno.readTextFileSync(new URL(`../../docs/${name}`, import.meta.url));
}

Deno.test("docs/debugging.md lists docs/house.ecl as it is", () => {
  const listing = read("house.ecl").trimEnd().split("\n")
    .map((line, i) => `${String(i + 1).padStart(2)}  ${line}`.trimEnd()).join("\n");
  assert.ok(read("debugging.md").includes(listing));
});
