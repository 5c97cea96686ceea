#!/usr/bin/env node
// The command that npm installs. Deno runs no TypeScript from under node_modules, so this starts
// the bundle in dist/, on the Deno that npm has installed with it.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import process from "node:process";
import { fileURLToPath } from "node:url";

const deno = createRequire(import.meta.url)("deno/install_api.cjs").runInstall();
const bundle = fileURLToPath(new URL("../dist/repl.js", import.meta.url));
const args = ["run", "-A", "--no-config", bundle, ...process.argv.slice(2)];

// Where Node can, it becomes Deno, and this never returns.
if (process.platform !== "win32") process.execve?.(deno, [deno, ...args], process.env);

const child = spawn(deno, args, { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
  // A Windows console signals the child itself, and `kill` there would end it.
  process.on(signal, () => process.platform === "win32" || child.kill(signal));
}
child.on("error", ({ message }) => {
  process.stderr.write(`penumbra: cannot start Deno: ${message}\n`);
  process.exit(2);
});
child.on("exit", (status, signal) => process.exit(status ?? 128 + constants.signals[signal]));
