/** `deno task kernel`: compiles the solver's inner loops. See src/solver/kernel/mod.ts. */

import { PLAN } from "./plan.ts";
import { Program } from "./program.ts";

const SOLVER = new URL("../../src/solver/", import.meta.url);
const LINE = /.{1,100}/g;

export const OUTPUT: URL = new URL("kernel/compiled.ts", SOLVER);

/** The text that `OUTPUT` should have. */
export function generate(): string {
  const program = new Program(PLAN, (path) => Deno.readTextFileSync(new URL(path, SOLVER)));
  const { classes, strings, bytes } = program;
  return [
    "// deno-fmt-ignore-file",
    "// Generated from the solver's source by `deno task kernel`. Do not edit.",
    "",
    ...classes.map(({ name, path }) => `import { ${name} } from "../${path}";`),
    "",
    "/** The classes of propagators, each with the fields that its tasks must hold. */",
    "export const PROPAGATORS: readonly (readonly [object, readonly string[]])[] = [",
    ...classes.map(({ name, fields }) => `  [${name}, ${JSON.stringify(fields)}],`),
    "];",
    "",
    "/** A string is represented by its index here. */",
    `export const STRINGS: readonly string[] = ${JSON.stringify(strings)};`,
    "",
    "export const WASM_BASE64 = `",
    ...bytes.toBase64().match(LINE)!,
    "`;",
    "",
  ].join("\n");
}

if (import.meta.main) Deno.writeTextFileSync(OUTPUT, generate());
