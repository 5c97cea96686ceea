import { createInterface, type Interface } from "node:readline";
import { PassThrough, Writable } from "node:stream";
import { harmless } from "../../src/syntax/source_text.ts";
import type { Completion } from "../../src/toplevel/completion.ts";
import type { StandardStreams } from "../streams.ts";
import { HISTORY_SIZE, HistoryFile } from "./history.ts";
import type { Key, Keyboard } from "./keyboard.ts";

const CONTROL_D = "\x04";

/** Reads lines with readline's editing, history and completion, feeding it one key at a time. */
export class LineEditor {
  /** What Tab offers for the text before the cursor. */
  complete: (text: string) => Promise<Completion> = () =>
    Promise.resolve({ candidates: [], stem: "" });

  readonly #keyboard: Keyboard;
  readonly #streams: StandardStreams;
  readonly #readline: Interface;
  readonly #history = new HistoryFile();
  #entered: string | undefined;
  #completion: Completion = { candidates: [], stem: "" };

  constructor(keyboard: Keyboard, streams: StandardStreams) {
    this.#keyboard = keyboard;
    this.#streams = streams;
    this.#readline = createInterface({
      input: new PassThrough(),
      output: screen(streams),
      terminal: true,
      history: this.#history.load(),
      historySize: HISTORY_SIZE,
      completer: () => [[...this.#completion.candidates], this.#completion.stem],
    }).on("line", (line) => this.#entered = line);
  }

  /** `undefined` for Ctrl-D on an empty line. Ctrl-C drops the line and throws an `Interruption`. */
  async readLine(prompt: string): Promise<string | undefined> {
    const readline = this.#readline;
    // Readline redraws the whole line, so a question that a goal has printed becomes the prompt.
    const question = this.#streams.lastLine;
    const fits = question.length < Deno.consoleSize().columns && harmless(question) === question;
    if (!fits) this.#streams.freshLine("stdout");
    readline.setPrompt(this.#streams.lastLine + prompt);
    readline.prompt();
    for (this.#entered = undefined; this.#entered === undefined;) {
      const key = await this.#keyboard.take().catch((thrown) => this.#dropLine(thrown));
      if (key === undefined || (key.sequence === CONTROL_D && readline.line === "")) {
        this.#streams.write("stdout", "\n");
        return undefined;
      }
      await this.#press(key);
    }
    const line: string = this.#entered;
    if (line.trim() !== "") this.#history.add(line);
    return `${line}\n`;
  }

  async #press(key: Key): Promise<void> {
    const readline = this.#readline;
    if (key.name === "tab") {
      const text = readline.line.slice(0, readline.cursor);
      // A tab after layout is more layout, as in a pasted program.
      if (!/\S$/.test(text)) return readline.write(" ");
      this.#completion = await this.complete(text);
    }
    const isEscape = key.sequence!.startsWith("\x1b");
    readline.write(isEscape ? "" : key.sequence!, key);
  }

  #dropLine(thrown: unknown): never {
    this.#readline.write("", { name: "end" });
    this.#streams.write("stdout", "^C\n");
    Object.assign(this.#readline, { line: "", cursor: 0, prevRows: 0, historyIndex: -1 });
    throw thrown;
  }
}

/** Standard output in the shape that readline wants. */
function screen(streams: StandardStreams): Writable {
  const writable = new Writable({
    decodeStrings: false,
    write(text: string, _encoding, done): void {
      streams.write("stdout", text);
      done();
    },
  });
  return Object.defineProperty(writable, "columns", { get: () => Deno.consoleSize().columns });
}
