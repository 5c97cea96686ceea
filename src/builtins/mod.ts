import type { Builtins } from "../engine/builtin.ts";
import { CONTROL_BUILTINS } from "./control.ts";

/** The families of built-ins that every module sees. */
export const BUILTINS: readonly Builtins[] = [
  CONTROL_BUILTINS,
];
