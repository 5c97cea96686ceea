/** File names. The engine's working directory is its own, kept as the flag `cwd`. */

import type { Machine } from "../../engine/machine.ts";
import { expectText } from "../../terms/expect.ts";
import { listItems } from "../../terms/lists.ts";
import { NIL, Str } from "../../terms/term.ts";

/** Ends with a slash. */
export function workingDirectory(m: Machine): string {
  const flag = m.flags.get("cwd");
  return flag instanceof Str ? flag.text : asDirectory(m.host.directory());
}

export function setWorkingDirectory(m: Machine, directory: string): void {
  m.flags.set("cwd", new Str(asDirectory(directory)));
}

/** The absolute path for a name, with `~`, a leading `$VARIABLE`, `.` and `..` resolved. */
export function absolutePath(m: Machine, name: string): string {
  const expanded = name.replace(
    /^(?:~|\$(\w+))(?=\/|$)/,
    (text, variable = "HOME") => m.host.environment(variable) ?? text,
  );
  const whole = /^(?:\/|[A-Za-z]:[\\/])/.test(expanded) ? expanded : workingDirectory(m) + expanded;
  const [root, ...steps] = whole.split(whole.startsWith("/") ? "/" : /[\\/]/);
  const kept: string[] = [];
  for (const step of steps) {
    if (step === "..") kept.pop();
    else if (step !== "" && step !== ".") kept.push(step);
  }
  return `${root}/${kept.join("/")}`;
}

export function directoryOf(path: string): string {
  return path.slice(0, path.lastIndexOf("/") + 1);
}

/** How messages name a file: from the directory in which the engine started, if it lies within. */
export function displayPath(m: Machine, path: string): string {
  const start = asDirectory(m.host.directory());
  return path.startsWith(start) ? path.slice(start.length) : path;
}

export function asDirectory(path: string): string {
  return path.endsWith("/") ? path : `${path}/`;
}

/** Where the user's own libraries are: the flag `library_path`. */
export function libraryDirectories(m: Machine): string[] {
  return listItems(m.flags.get("library_path") ?? NIL).map(expectText);
}
