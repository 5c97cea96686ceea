import { systemHost } from "../../src/system/host.ts";
import type { Machine } from "../../src/engine/machine.ts";
import { createEngine } from "../../src/toplevel/engine.ts";
import { Toplevel } from "../../src/toplevel/toplevel.ts";
import { ScratchFiles } from "../../src/toplevel/scratch_files.ts";

export interface Fixture {
  readonly m: Machine;
  readonly toplevel: Toplevel;
  /** All that the engine has written so far, on any channel. */
  printed(): string;
}

/** A fresh engine that has no input and changes no file. */
export function fixture(): Fixture {
  let text = "";
  const system = systemHost();
  const files = new ScratchFiles(system.files, system.now);
  const m = createEngine({ host: { ...system, files, write: (_, more) => void (text += more) } });
  return { m, toplevel: new Toplevel(m), printed: () => text };
}
