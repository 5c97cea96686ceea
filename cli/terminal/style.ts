import { styleText } from "node:util";
import { isCapableTerminal } from "./capability.ts";

export type Style = "dim" | "green" | "red" | "yellow";

/** The text in a style, unless `NO_COLOR` is set. */
export function styled(style: Style, text: string): string {
  if (Deno.env.get("NO_COLOR") || !isCapableTerminal()) return text;
  return text.replace(/[^\n]+/g, (line) => styleText(style, line, { validateStream: false }));
}
