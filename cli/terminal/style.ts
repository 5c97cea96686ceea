import { styleText } from "node:util";

export type Style = "dim" | "green" | "red" | "yellow";

/** Whether the terminal can move its cursor and show colours. */
export function isCapableTerminal(): boolean {
  return Deno.env.get("TERM") !== "dumb";
}

/** The text in a style, unless `NO_COLOR` is set. */
export function styled(style: Style, text: string): string {
  if (Deno.env.get("NO_COLOR") || !isCapableTerminal()) return text;
  return text.replace(/[^\n]+/g, (line) => styleText(style, line, { validateStream: false }));
}
