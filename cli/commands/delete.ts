/** `delete NAME...`: removes sessions. */

import { withArchive } from "../archive.ts";
import { Arguments, UsageError } from "../arguments.ts";

export async function main(argv: readonly string[]): Promise<number> {
  const args = new Arguments(argv, { "--db": "value" });
  if (args.values().length === 0) throw new UsageError("delete needs the name of a session");
  await withArchive(args, (archive) => archive.delete(args.values()));
  return 0;
}
