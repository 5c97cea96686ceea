/**
 * Times the models on Penumbra and on each peer that is installed, and prints the tables of
 * docs/performance.md.
 *
 *     deno task bench [--runs N] [--group G] [--only MODEL,...] [--peers NAME,...]
 */

import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import { geometricMean, median, printHeading, printRow, timeProcess } from "./runner/measure.ts";
import { type Model, readModels } from "./runner/models.ts";
import { isInstalled, OURS, PEERS, type System } from "./runner/systems.ts";

/** Median seconds by system: NaN where a run was wrong, and absent where it has no such model. */
type Times = ReadonlyMap<System, number>;

/** Start-up is short and noisy, so it is run this many times as often. */
const STARTUP_FACTOR = 7;

/** The systems take turns, so that a change in the machine's speed falls on all alike. */
async function measure(model: Model, systems: readonly System[], runs: number): Promise<Times> {
  const scratch = Deno.makeTempDirSync();
  try {
    const entries = systems.filter((system) => existsSync(system.source(model.name))).map((
      system,
    ) => ({
      system,
      command: system.prepare(system.source(model.name), scratch),
      seconds: [] as number[],
    }));
    for (let round = 0; round < runs; round++) {
      for (const { system, command, seconds } of entries) {
        if (seconds.includes(NaN)) continue;
        const run = await timeProcess(command);
        const result = system.result?.(run.output) ?? run.output.trim();
        seconds.push(run.succeeded && result === model.result ? run.seconds : NaN);
      }
    }
    return new Map(
      entries.map(({ system, seconds }) => [system, seconds.includes(NaN) ? NaN : median(seconds)]),
    );
  } finally {
    Deno.removeSync(scratch, { recursive: true });
  }
}

function printRatios(results: readonly [Model, Times][], peers: readonly System[]): void {
  console.log();
  printHeading(["group", "ours", "peer"], ["geometric mean", "worst model"]);
  for (const [group, members] of Map.groupBy(results, ([model]) => model.group)) {
    for (const ours of OURS) {
      for (const peer of peers) {
        const ratios = members.filter(([, times]) => times.has(ours) && times.get(peer))
          .map(([, times]) => times.get(ours)! / times.get(peer)!);
        if (ratios.length === 0) continue;
        const figures = [geometricMean(ratios), Math.max(...ratios)].map((it) => it.toFixed(2));
        printRow([group, ours.name, peer.name, ...figures]);
      }
    }
  }
}

function cell(seconds: number | undefined): string {
  return seconds === undefined ? "-" : Number.isNaN(seconds) ? "wrong" : seconds.toFixed(3);
}

const text = { type: "string" } as const;
const { values } = parseArgs({ options: { runs: text, group: text, only: text, peers: text } });
const listed = (list: string | undefined, name: string): boolean =>
  list?.split(",").includes(name) ?? true;
const models = readModels().filter(({ name, group }) =>
  listed(values.only, name) && listed(values.group, group)
);
const peers = PEERS.filter((peer) => listed(values.peers, peer.name) && isInstalled(peer));
const runs = Number(values.runs ?? 3);
if (models.length === 0 || !(runs >= 1)) {
  console.error(
    models.length === 0 ? "no model has that name or group" : "--runs must be 1 or more",
  );
  Deno.exit(2);
}

const [penumbra] = OURS;
const columns = [...OURS, ...peers];
const results: [Model, Times][] = [];
printHeading(["model", "group"], columns.map(({ name }) => name));
for (const model of models) {
  const times = model.group === "startup"
    ? await measure(model, columns, runs * STARTUP_FACTOR)
    : await measure(model, [penumbra, ...peers], runs);
  results.push([model, times]);
  printRow([model.name, model.group, ...columns.map((system) => cell(times.get(system)))]);
}
printRatios(results, peers);
Deno.exit(results.some(([, times]) => Number.isNaN(times.get(penumbra))) ? 1 : 0);
