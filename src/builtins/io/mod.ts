import type { Builtins } from "../../engine/builtin.ts";
import { CHARACTER_INPUT_BUILTINS } from "./character_input.ts";
import { FILE_BUILTINS } from "./files.ts";
import { OUTPUT_BUILTINS } from "./output.ts";
import { STREAM_BUILTINS } from "./stream_control.ts";
import { SYNTAX_BUILTINS } from "./syntax_settings.ts";
import { TERM_INPUT_BUILTINS } from "./term_input.ts";

/** Streams, reading and writing, operators and files. */
export const IO_BUILTINS: Builtins = {
  ...STREAM_BUILTINS,
  ...OUTPUT_BUILTINS,
  ...CHARACTER_INPUT_BUILTINS,
  ...TERM_INPUT_BUILTINS,
  ...SYNTAX_BUILTINS,
  ...FILE_BUILTINS,
};
