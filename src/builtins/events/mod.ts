import type { Builtins } from "../../engine/builtin.ts";
import { AFTER_EVENT_BUILTINS } from "./after.ts";
import { HANDLER_BUILTINS } from "./handlers.ts";
import { EVENT_QUEUE_BUILTINS } from "./queue.ts";

export const EVENT_BUILTINS: Builtins = {
  ...HANDLER_BUILTINS,
  ...EVENT_QUEUE_BUILTINS,
  ...AFTER_EVENT_BUILTINS,
};
