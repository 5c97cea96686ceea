import { BUILTINS } from "../builtins/mod.ts";
import { Machine, type MachineOptions } from "../engine/machine.ts";
import { installLibraries } from "../lib/mod.ts";

export type EngineOptions = Omit<MachineOptions, "builtins">;

/** A machine that knows every built-in and library. */
export function createEngine(options: EngineOptions): Machine {
  const m = new Machine({ ...options, builtins: BUILTINS });
  installLibraries(m);
  return m;
}
