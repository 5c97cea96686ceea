import { findClauseEnd, isBlank } from "../syntax/reader.ts";
import { NEXT_SOLUTION } from "./toplevel.ts";

/** What comes along when a goal is copied from a book or a transcript. */
const PASTED_PROMPT = /^\s*(?:\[\w+ \d+\]:|\?-(?=\s|\w))\s*/;

/** Gives the next line with its line end, or `undefined` at the end of the input. */
export type LineSource = (prompt: string) => Promise<string | undefined>;

/** Standard input, which holds both the goals and the lines that they read. */
export class Input {
  readonly #source: LineSource;
  /** What followed the last goal on its line. */
  #rest: string | undefined;

  constructor(source: LineSource) {
    this.#source = source;
  }

  async readLine(prompt: string): Promise<string | undefined> {
    const rest = this.#rest;
    this.#rest = undefined;
    return rest ?? await this.#source(prompt);
  }

  /** The next goal as typed, or `;`. At the end of the input a goal may lack its full stop. */
  async readGoal(prompt: string): Promise<string | undefined> {
    let text = "";
    for (;;) {
      const line = await this.readLine(text === "" ? prompt : " ".repeat(prompt.length));
      if (line === undefined) return text === "" ? undefined : text.trim();
      text += text === "" ? line.replace(PASTED_PROMPT, "") : line;
      if (isBlank(text)) text = "";
      if (text.trim() === NEXT_SOLUTION) return NEXT_SOLUTION;
      const end = line.includes(".") ? findClauseEnd(text) : undefined;
      if (end === undefined) continue;
      if (isBlank(text.slice(end))) return text.trim();
      this.#rest = text.slice(end).trimStart();
      return text.slice(0, end).trim();
    }
  }
}

/** Only a terminal names the module: in a transcript, a goal always follows `[eclipse N]:`. */
export function promptFor(goalNumber: number, module = "eclipse"): string {
  return `[${module} ${goalNumber}]: `;
}
