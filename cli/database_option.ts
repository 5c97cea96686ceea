import { databasePath } from "../src/sessions/database.ts";
import type { Arguments } from "./arguments.ts";

/** The path of the session database that a command line means. */
export function chosenDatabase(args: Arguments): string {
  return databasePath(args.get("--db", "a path", (path) => path || undefined));
}
