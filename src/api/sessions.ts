/** Reading recorded sessions. SQLite is loaded by the first call. */

import type { Archive } from "../sessions/archive.ts";
import type { Run, RunSummary, Session, SessionSummary } from "../sessions/records.ts";

/** Where to find the sessions. */
export interface DatabaseOptions {
  /** The database's path. The default is that of the `penumbra` command. */
  readonly database?: string;
}

/**
 * The recorded sessions, oldest first. A database that does not exist has none.
 *
 * ```ts
 * import assert from "node:assert/strict";
 * import { listSessions } from "@penumbra/penumbra";
 *
 * assert.deepEqual(await listSessions({ database: "nothing-yet.db" }), []);
 * ```
 */
export function listSessions(options: DatabaseOptions = {}): Promise<SessionSummary[]> {
  return read(options, (archive) => archive.sessions());
}

/** A session with all its goals. Throws a `SessionError` if there is none of that name. */
export function readSession(name: string, options: DatabaseOptions = {}): Promise<Session> {
  return read(options, (archive) => archive.session(name).whole());
}

/** The recorded optimisation runs, oldest first. */
export function listRuns(options: DatabaseOptions = {}): Promise<RunSummary[]> {
  return read(options, (archive) => archive.runs());
}

/** A run with its improving solutions. Throws a `SessionError` if there is none with that id. */
export function readRun(id: number, options: DatabaseOptions = {}): Promise<Run> {
  return read(options, (archive) => archive.run(id));
}

async function read<T>({ database }: DatabaseOptions, query: (archive: Archive) => T): Promise<T> {
  const { Archive } = await import("../sessions/archive.ts");
  const { databasePath } = await import("../sessions/database.ts");
  return await Archive.using(databasePath(database), query);
}
