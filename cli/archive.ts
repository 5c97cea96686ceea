/** What the subcommands that read the session database share. */

import { Archive } from "../src/sessions/archive.ts";
import { databasePath } from "../src/sessions/database.ts";
import { harmless } from "../src/syntax/source_text.ts";
import { type Arguments, UsageError } from "./arguments.ts";

/** Opens the database that the command line means, for the time of `action`. */
export function withArchive<T>(
  args: Arguments,
  action: (archive: Archive) => T | Promise<T>,
): Promise<T> {
  return Archive.using(databasePath(args.get("--db", "a path", (it) => it || undefined)), action);
}

/** The one argument of a subcommand that takes a session's name. */
export function sessionName(args: Arguments, command: string): string {
  const [name, ...others] = args.values();
  if (name !== undefined && others.length === 0) return name;
  throw new UsageError(`${command} takes the name of one session`);
}

/** Recorded text that cannot steer a terminal. */
export function printable(text: string): string {
  return text.split("\n").map(harmless).join("\n");
}

/** JSON that is safe on a terminal too. */
export function json(value: unknown): string {
  const escape = (it: string): string => `\\u${it.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value, null, 2).replace(/[\x7f-\x9f\p{Bidi_Control}]/gu, escape)}\n`;
}

/** Aligned columns under their headings. Numbers go to the right. */
export function table(headings: string[], rows: readonly (string | number)[][]): string {
  const lines = [headings, ...rows].map((row) => row.map((cell) => harmless(`${cell}`)));
  const widths = headings.map((_, i) =>
    lines.reduce((most, it) => Math.max(most, it[i].length), 0)
  );
  const isNumeric = headings.map((_, i) => rows.some((row) => typeof row[i] === "number"));
  return lines.map((cells) => {
    const padded = cells.map((it, i) =>
      isNumeric[i] ? it.padStart(widths[i]) : it.padEnd(widths[i])
    );
    return `${padded.join("  ").trimEnd()}\n`;
  }).join("");
}

/** An ISO time in the user's time zone, to the second. */
export function localTime(iso: string): string {
  const time = new Date(iso);
  const shifted = new Date(time.getTime() - 60_000 * time.getTimezoneOffset());
  return shifted.toISOString().slice(0, 19).replace("T", " ");
}
