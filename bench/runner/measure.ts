const TIME_LIMIT = 120_000;

export interface Run {
  readonly seconds: number;
  readonly succeeded: boolean;
  readonly output: string;
}

/** Times a whole process by the wall clock. One that takes two minutes is stopped, and fails. */
export async function timeProcess([program, ...args]: readonly string[]): Promise<Run> {
  const signal = AbortSignal.timeout(TIME_LIMIT);
  const start = performance.now();
  const { success, stdout } = await new Deno.Command(program, { args, stdin: "null", signal })
    .output();
  const seconds = (performance.now() - start) / 1000;
  return { seconds, succeeded: success, output: new TextDecoder().decode(stdout) };
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function printHeading(labels: readonly string[], figures: readonly string[]): void {
  printRow([...labels, ...figures]);
  printRow([...labels.map(() => "---"), ...figures.map(() => "---:")]);
}

export function printRow(cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
