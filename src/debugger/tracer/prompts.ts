/** The prompts with which the tracer reads from the host. A console may treat them specially. */

/** Follows a trace line. A terminal can answer it with one key. */
export const COMMAND_PROMPT = "   %> ";
/** Follows a question about the argument of a command. */
export const ARGUMENT_PROMPT = " ? ";

/** Whether the keys typed so far only begin a command: a count, or the `H` of `Hd` and `Hw`. */
export function isUnfinishedCommand(keys: string): boolean {
  return /^\d*H?$/.test(keys);
}
