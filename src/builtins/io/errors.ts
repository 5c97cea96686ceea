import { FileError } from "../../engine/host.ts";
import { ErrorId, PrologError } from "../../terms/errors.ts";

/** Does something with files, and turns the system's refusal into an error event. */
export function withFiles<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw thrown instanceof FileError ? new PrologError(ErrorId.System, thrown.message) : thrown;
  }
}
