/** `sessions`: lists the recorded sessions. */

import { withArchive } from "../archive.ts";
import { Arguments, UsageError } from "../arguments.ts";
import { json, localTime, table } from "../listing.ts";
import type { StandardStreams } from "../streams.ts";

export async function main(argv: readonly string[], streams: StandardStreams): Promise<number> {
  const args = new Arguments(argv, { "--db": "value", "--json": "flag" });
  if (args.values().length > 0) throw new UsageError("sessions takes no names; show does");
  const sessions = await withArchive(args, (archive) => archive.sessions());
  if (args.has("--json")) streams.write("stdout", json(sessions));
  else if (sessions.length === 0) streams.write("stdout", "No sessions are recorded.\n");
  else {
    const rows = sessions.map(({ name, goalCount, runCount, created, updated, live }) => [
      name,
      goalCount,
      runCount,
      localTime(created),
      localTime(updated) + (live ? " (live)" : ""),
    ]);
    streams.write("stdout", table(["NAME", "GOALS", "RUNS", "CREATED", "LAST USED"], rows));
  }
  return 0;
}
