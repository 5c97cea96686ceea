/** What the subcommands that read the session database share. */

import { Archive } from "../src/sessions/archive.ts";
import { type Arguments, UsageError } from "./arguments.ts";
import { chosenDatabase } from "./database_option.ts";

/** Opens the database that the command line means, for the time of `action`. */
export function withArchive<T>(
  args: Arguments,
  action: (archive: Archive) => T | Promise<T>,
): Promise<T> {
  return Archive.using(chosenDatabase(args), action);
}

/** The one argument of a subcommand that takes a session's name. */
export function sessionName(args: Arguments, command: string): string {
  const [name, ...others] = args.values();
  if (name !== undefined && others.length === 0) return name;
  throw new UsageError(`${command} takes the name of one session`);
}
