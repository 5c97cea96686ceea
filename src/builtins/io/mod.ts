import type { Builtins } from "../../engine/builtin.ts";
import { OUTPUT_BUILTINS } from "./output.ts";

/** Streams, reading and writing, operators and files. */
export const IO_BUILTINS: Builtins = {
  ...OUTPUT_BUILTINS,
};
