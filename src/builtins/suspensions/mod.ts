import type { Builtins } from "../../engine/builtin.ts";
import { SUSPENSION_LIST_BUILTINS } from "./lists.ts";
import { SUSPEND_BUILTINS } from "./suspend.ts";
import { TRIGGER_BUILTINS } from "./triggers.ts";
import { WAKING_BUILTINS } from "./waking.ts";

export const SUSPENSION_BUILTINS: Builtins = {
  ...SUSPEND_BUILTINS,
  ...SUSPENSION_LIST_BUILTINS,
  ...TRIGGER_BUILTINS,
  ...WAKING_BUILTINS,
};
