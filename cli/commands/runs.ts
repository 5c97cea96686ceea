/** `runs` and `runs ID`: list optimisation runs, or show one. */

import { duration, svgChart, textChart } from "../../src/sessions/charts.ts";
import type { Run, RunSummary } from "../../src/sessions/records.ts";
import { excerpt } from "../../src/sessions/transcript.ts";
import { harmlessLines } from "../../src/syntax/source_text.ts";
import { reasonOf } from "../../src/system/files.ts";
import { withArchive } from "../archive.ts";
import { Arguments, type OptionTable, UsageError } from "../arguments.ts";
import { json, table } from "../listing.ts";
import type { StandardStreams } from "../streams.ts";

const OPTIONS: OptionTable = {
  "--db": "value",
  "--json": "flag",
  "--session": "value",
  "--svg": "value",
};

/** Of more solutions than twice this, only so many of the first and of the last are listed. */
const LISTED = 15;

export async function main(argv: readonly string[], streams: StandardStreams): Promise<number> {
  const args = new Arguments(argv, OPTIONS);
  const [id, ...others] = args.values();
  const svg = args.values("--svg").at(-1);
  if (id === undefined) {
    if (svg !== undefined) throw new UsageError("--svg needs the number of a run");
    const runs = await withArchive(args, (it) => it.runs(args.values("--session").at(-1)));
    streams.write("stdout", args.has("--json") ? json(runs) : list(runs));
    return 0;
  }
  if (others.length > 0 || !/^\d{1,15}$/.test(id)) {
    throw new UsageError("runs takes the number of one run");
  }
  const run = await withArchive(args, (archive) => archive.run(Number(id)));
  if (svg !== undefined) save(svg, svgChart(run));
  streams.write("stdout", args.has("--json") ? json(run) : harmlessLines(describe(run)));
  return 0;
}

function save(path: string, text: string): void {
  try {
    Deno.writeTextFileSync(path, text);
  } catch (cause) {
    throw new Error(`cannot write ${path}: ${reasonOf(cause)}`, { cause });
  }
}

function list(runs: readonly RunSummary[]): string {
  if (runs.length === 0) return "No optimisation runs are recorded.\n";
  return table(
    ["ID", "SESSION", "PREDICATE", "OUTCOME", "COST", "SOLUTIONS", "TIME", "GOAL"],
    runs.map((run) => [
      run.id,
      run.session,
      run.predicate,
      run.outcome,
      run.bestCost ?? "-",
      run.solutions,
      duration(run.milliseconds),
      excerpt(run.goal ?? "", 40),
    ]),
  );
}

function describe(run: Run): string {
  const limits = Object.entries(run.limits).map(([name, value]) => `${name} ${value}`);
  const summary = [
    `Run ${run.id}: ${run.predicate}, in goal ${run.goalNumber} of ${run.session}`,
    `Goal:    ${run.goal ?? "not recorded"}`,
    `Method:  ${run.method}`,
    `Limits:  ${limits.join(", ") || "none"}`,
    `Outcome: ${run.outcome}${run.bestCost === null ? "" : ` with cost ${run.bestCost}`}, ` +
    `after ${duration(run.milliseconds)} and ${run.backtracks} backtracks`,
  ].map((line) => `${line}\n`).join("");
  if (run.improvements.length === 0) return summary;
  const rows = run.improvements.map(({ number, cost, milliseconds, backtracks, solution }) => [
    number,
    cost,
    duration(milliseconds),
    backtracks,
    excerpt(solution ?? ""),
  ]);
  if (rows.length > 2 * LISTED) {
    rows.splice(LISTED, rows.length - 2 * LISTED, ["...", "", "", "", ""]);
  }
  const solutions = table(["NO.", "COST", "TIME", "BACKTRACKS", "SOLUTION"], rows);
  return `${summary}\n${textChart(run)}\n${solutions}`;
}
