import type { Host } from "../engine/host.ts";
import { createEngine } from "../toplevel/engine.ts";
import type { Reply } from "../toplevel/reply.ts";
import { ScratchFiles } from "../toplevel/scratch_files.ts";
import { Toplevel } from "../toplevel/toplevel.ts";
import { significantLines } from "../toplevel/transcripts/compare.ts";
import { formatMismatch } from "../toplevel/transcripts/diff.ts";
import type { Rerunnable, StoredSession } from "./archive.ts";
import { Playback, type Rerun, wasStopped } from "./playback.ts";
import type { Goal } from "./records.ts";
import { renumbered } from "./renumber.ts";
import { SwitchedHost } from "./switched_host.ts";
import { answerText, isCut, replyOf } from "./transcript.ts";

export interface ReplayOptions {
  /** Gives the memory gauge, the event loop and the current files. Nothing is written through it. */
  readonly host: Host;
  readonly currentFiles?: boolean;
  readonly maxMemory?: number;
  /** Seconds that one goal may take. */
  readonly timeout?: number;
}

/** How a goal's second run compares with its first. */
export type Verdict =
  | { readonly kind: "agreed"; readonly goal: Goal }
  | { readonly kind: "differed"; readonly goal: Goal; readonly diff: string }
  | { readonly kind: "skipped"; readonly goal: Goal; readonly reason: string };

/** Runs a session again on a fresh engine, and judges each goal. */
export async function* replay(
  session: StoredSession,
  { host: present, currentFiles, maxMemory, timeout }: ReplayOptions,
): AsyncGenerator<Verdict> {
  const host = new SwitchedHost(present);
  const m = createEngine({ host, maxMemory });
  const toplevel = new Toplevel(m);
  const files = currentFiles ? new ScratchFiles(present.files, () => present.now()) : undefined;
  const playback = new Playback(session, { m, host, toplevel, runner: toplevel }, {
    files,
    timeout,
  });
  for (const goal of session.rerunnable()) {
    if (wasStopped(goal)) {
      const note = await playback.runToLastChange(goal)
        ? ""
        : ", and not all it changed is restored";
      yield { kind: "skipped", goal, reason: goal.outcome + note };
      continue;
    }
    const describe = goal.outcome !== "success" || goal.answer !== null;
    const diff = difference(session.name, goal, await playback.run(goal, describe));
    if (diff === undefined) yield { kind: "agreed", goal };
    else if (!goal.timed) yield { kind: "differed", goal, diff };
    else yield { kind: "skipped", goal, reason: "a time limit of its own decided its answer" };
  }
  playback.finish();
}

function difference(name: string, goal: Rerunnable, rerun: Rerun): string | undefined {
  const { printout, reply } = rerun;
  const { outputHash, outputBytes } = printout.finish();
  let recorded = comparable(goal, replyOf(goal));
  let actual = comparable(printout, reply);
  const isSameOutput = outputHash === goal.outputHash;
  if (recorded === actual && (isSameOutput || !isCut(goal))) return undefined;
  if (significantLines(recorded).join("\n") === significantLines(actual).join("\n")) {
    recorded = `${goal.outputBytes} bytes of output with SHA-256 ${goal.outputHash}`;
    actual = `${outputBytes} bytes of output with SHA-256 ${outputHash}`;
  }
  const exchange = { goal: goal.text, answer: recorded, line: goal.number, offset: 0 };
  return formatMismatch(name, { exchange, actual });
}

/** Variables are numbered by all the work done before them, some of which a replay leaves out. */
function comparable(printed: Pick<Goal, "output" | "input">, reply: Reply): string {
  const ending = reply.kind === "halt" ? `\nhalted with status ${reply.status}\n` : "";
  return renumbered((answerText(printed, reply) + ending).toWellFormed())
    .replace(/(\$&\(\w+,)\d+\)/g, "$1_)");
}
