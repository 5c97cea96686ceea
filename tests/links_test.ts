/** Every relative link in the project's Markdown leads to a file, and to a heading if it names one. */

import assert from "node:assert/strict";
import { existsSync } from "node:fs";

const ROOT = new URL("../", import.meta.url);
const GENERATED = /^(?:\..*|dist|node_modules)$/;
const FENCED = /^```.*?^```$/gms;

function pagesIn(folder: URL): URL[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) => {
    if (isDirectory) return GENERATED.test(name) ? [] : pagesIn(new URL(`${name}/`, folder));
    return name.endsWith(".md") ? [new URL(name, folder)] : [];
  });
}

function proseOf(page: URL): string {
  return Deno.readTextFileSync(page).replace(FENCED, "");
}

/** As GitHub derives them from the headings. */
function anchorsOf(page: URL): string[] {
  return Array.from(
    proseOf(page).matchAll(/^#+ (.*)$/gm),
    ([, heading]) => `#${heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")}`,
  );
}

function resolves(target: URL): boolean {
  if (target.protocol !== "file:") return true;
  return existsSync(target) && (target.hash === "" || anchorsOf(target).includes(target.hash));
}

for (const page of pagesIn(ROOT)) {
  const links = Array.from(
    proseOf(page).replace(/`[^`\n]*`/g, "").matchAll(/\]\(([^)\s]+)\)/g),
    ([, link]) => link,
  );
  if (links.length === 0) continue;

  Deno.test(`the links of ${page.href.slice(ROOT.href.length)} resolve`, () => {
    assert.deepEqual(links.filter((link) => !resolves(new URL(link, page))), []);
  });
}
