import type { Host } from "../engine/host.ts";
import { DISK } from "./files.ts";
import { MemoryGauge } from "./memory.ts";

export type HostConsole = Pick<Host, "write" | "flush" | "readLine">;

/** Prints nothing and has no input. */
const NO_CONSOLE: HostConsole = {
  write: () => {},
  flush: () => {},
  readLine: () => Promise.resolve(undefined),
};

/** The real world. It is a plain object, so `{ ...host, now }` makes a host that wraps it. */
export function systemHost(console: HostConsole = NO_CONSOLE): Host {
  const memory = new MemoryGauge();
  return {
    ...console,
    files: DISK,
    directory: () => Deno.cwd(),
    environment,
    now: () => Date.now(),
    cpuTime,
    randomSeed: () => Math.floor(Math.random() * 2 ** 31),
    memoryUsed: (limit) => memory.used(limit),
    pause: pauser(),
  };
}

function environment(name: string): string | undefined {
  return /^[^=\0]+$/.test(name) ? Deno.env.get(name) : undefined;
}

function cpuTime(): number {
  // Deno's own function is missing from its types, and spares loading Node's `process` (20 ms).
  const usage = (Deno as Partial<Pick<typeof process, "cpuUsage">>).cpuUsage ?? process.cpuUsage;
  const { user, system } = usage();
  return (user + system) / 1000;
}

/**
 * Deno looks for signals and input only when it has to wait, as for a timer. Turns taken with
 * `setImmediate` or a message can miss Ctrl-C a hundred times in a row. So each pause awaits the
 * timer that the last one set, which is already due and costs no idle time.
 */
function pauser(): () => Promise<void> {
  let timer: Promise<void> | undefined;
  return async () => {
    await timer;
    timer = new Promise((resolve) => setTimeout(resolve));
  };
}
