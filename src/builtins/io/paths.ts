/** File names, which have `/` between their parts on every system. */

import type { Machine } from "../../engine/machine.ts";
import { PrologError } from "../../terms/errors.ts";
import { Str } from "../../terms/term.ts";
import { IoError } from "./errors.ts";

/** The root of an absolute path, with its drive if it has one. */
const ROOT = /^(?:[A-Za-z]:)?\//;

/** The engine's working directory, ending in `/`. It is the flag `cwd`. */
export function workingDirectory(m: Machine): string {
  const flag = m.flags.get("cwd");
  return flag instanceof Str ? flag.text : asDirectory(withSlashes(m.host.directory()));
}

export function changeDirectory(m: Machine, name: string): void {
  const path = absolutePath(m, name);
  if (m.host.files.info(path)?.type !== "directory") {
    throw new PrologError(IoError.System, "No such directory");
  }
  m.flags.set("cwd", new Str(asDirectory(path)));
}

/** The path that a name means from `directory`, with a leading `~` or `$VARIABLE` replaced. */
export function absolutePath(m: Machine, name: string, directory = workingDirectory(m)): string {
  const expanded = withSlashes(name.replace(
    /^(?:~|\$(\w+))(?=\/|$)/,
    (written, variable?: string) => m.host.environment(variable ?? "HOME") ?? written,
  ));
  const path = ROOT.test(expanded) ? expanded : asDirectory(directory) + expanded;
  const [root, ...rest] = path.split("/");
  const parts: string[] = [];
  for (const part of rest) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `${root}/${parts.join("/")}`;
}

export function asDirectory(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}

/** Three parts that add up to the path. A name's leading dot does not start a suffix. */
export function splitPath(path: string): [directory: string, base: string, suffix: string] {
  const nameStart = path.lastIndexOf("/") + 1;
  const dot = path.lastIndexOf(".");
  const suffixStart = dot > nameStart ? dot : path.length;
  return [path.slice(0, nameStart), path.slice(nameStart, suffixStart), path.slice(suffixStart)];
}

/** Turns the backslashes of a Windows path that starts with a drive. */
function withSlashes(path: string): string {
  return /^[A-Za-z]:\\/.test(path) ? path.replaceAll("\\", "/") : path;
}
