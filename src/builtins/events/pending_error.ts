/** The idiom by which a program's checks note an error and fail, and a later clause raises it. */

import { type Builtins, control, det, fn } from "../../engine/builtin.ts";
import type { Machine } from "../../engine/machine.ts";
import { expectInt } from "../../terms/expect.ts";
import { expectModule } from "../modules/modules.ts";
import { raiseError } from "./handlers.ts";

/** The first error that has been noted and not yet taken. A service of the machine. */
class PendingError {
  id: number | undefined;
}

function take(m: Machine): number | undefined {
  const pending = m.service(PendingError);
  const { id } = pending;
  pending.id = undefined;
  return id;
}

const raisePending = control((m, k, module, culprit, context = module.name) => {
  const id = take(m);
  return id === undefined ? null : raiseError(m, id, culprit, expectModule(m, context), k);
});

export const PENDING_ERROR_BUILTINS: Builtins = {
  "set_bip_error/1": det((m, id) => {
    m.service(PendingError).id ??= expectInt(id);
    return false;
  }),
  "get_bip_error/1": fn(take),
  "bip_error/1": raisePending,
  "bip_error/2": raisePending,
};
