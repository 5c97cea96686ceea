import type { Builtins } from "../../engine/builtin.ts";
import { AFTER_EVENT_BUILTINS } from "./after.ts";
import { HANDLER_BUILTINS } from "./handlers.ts";
import { PENDING_ERROR_BUILTINS } from "./pending_error.ts";
import { EVENT_QUEUE_BUILTINS } from "./queue.ts";

export const EVENT_BUILTINS: Builtins = {
  ...HANDLER_BUILTINS,
  ...PENDING_ERROR_BUILTINS,
  ...EVENT_QUEUE_BUILTINS,
  ...AFTER_EVENT_BUILTINS,
};
