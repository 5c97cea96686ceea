import { FileError } from "../../engine/host.ts";
import { PrologError } from "../../terms/errors.ts";

/** The numbers of ECLiPSe's error events for input and output. */
export const IoError = {
  BadText: 7,
  BadArgumentList: 8,
  System: 170,
  EndOfFile: 190,
  Mode: 192,
  Stream: 193,
  SystemStream: 196,
  PastEnd: 198,
} as const;

/** Does something with files, and turns the system's refusal into an error event. */
export function withFiles<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw thrown instanceof FileError ? new PrologError(IoError.System, thrown.message) : thrown;
  }
}
