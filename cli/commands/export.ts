/** `export NAME`: prints a session as a transcript. */

import { transcriptOf } from "../../src/sessions/transcript.ts";
import { harmlessLines } from "../../src/syntax/source_text.ts";
import { sessionName, withArchive } from "../archive.ts";
import { Arguments } from "../arguments.ts";
import type { StandardStreams } from "../streams.ts";

export async function main(argv: readonly string[], streams: StandardStreams): Promise<number> {
  const args = new Arguments(argv, { "--db": "value" });
  const name = sessionName(args, "export");
  const text = await withArchive(args, (archive) => transcriptOf(archive.session(name).goals()));
  streams.write("stdout", Deno.stdout.isTerminal() ? harmlessLines(text) : text);
  return 0;
}
