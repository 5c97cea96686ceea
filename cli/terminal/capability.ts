/** Whether the terminal can move its cursor and show colours. */
export function isCapableTerminal(): boolean {
  return Deno.env.get("TERM") !== "dumb";
}
