import type { StandardStreams } from "../streams.ts";

const USAGE = `Penumbra runs ECLiPSe programs with finite domain constraints.

Usage:
  penumbra [OPTIONS] [FILE...]          Load the files and answer goals from standard input
  penumbra [OPTIONS] [FILE...] -e GOAL  Run one goal: exit 0 on success, 1 on failure, 2 on error
  penumbra check [--update] PATH...     Check transcripts; --update rewrites those that differ

Options:
  -f FILE            Load a program
  -e GOAL            Run a goal, and print only what it prints
  --timeout SECONDS  Stop any goal that runs longer
  --max-memory SIZE  Stop any goal that holds more, such as 512M or 2G (default 1G)
  --word-size BITS   The word in which linear terms are computed: 32 or 64 (default 64)
  --overflow MODE    What a term that can overflow does: wrap, error or exact (default wrap)
  --no-record        Do not record the session
  -h, --help         Print this text
  --version          Print the version

At the prompt, help. tells more.
`;

export function main(_argv: readonly string[], streams: StandardStreams): number {
  streams.write("stdout", USAGE);
  return 0;
}
