import type { Machine } from "../engine/machine.ts";

/** Adds the built-ins of further.ts to an engine, unless it has them. */
export async function completeKernel({ modules }: Machine): Promise<void> {
  const { FURTHER_BUILTINS } = await import("./further.ts");
  if (modules.kernel.builtins.includes(FURTHER_BUILTINS[0])) return;
  modules.kernel.builtins.push(...FURTHER_BUILTINS);
  modules.relink();
}
