import type { Host } from "../src/engine/host.ts";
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
    pause,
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

/** A message is the cheapest turn of the event loop: the first `setImmediate` costs 10 ms. */
function pause(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
    port2.close();
  });
}
