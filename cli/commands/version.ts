import manifest from "../../deno.json" with { type: "json" };
import type { StandardStreams } from "../streams.ts";

export function main(_argv: readonly string[], streams: StandardStreams): number {
  streams.write("stdout", `penumbra ${manifest.version}\n`);
  return 0;
}
