import type { Builtins } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";

/** What makes up the module of a library. The parts are installed in this order. */
export interface Library {
  /** Tables of predicates written in TypeScript. All are exported. */
  readonly builtins?: Builtins | readonly Builtins[];
  /** Prepares the engine or the library's module. */
  readonly setup?: (m: Machine, module: Module) => void;
  /** Program text. Each of its `:- export` directives must start a line. */
  readonly source?: string;
}

export type LibraryRegistry = Readonly<Record<string, () => Promise<Library>>>;

export function builtinTables({ builtins = [] }: Library): Builtins[] {
  return [builtins].flat();
}
