import { dataFolder } from "../../src/system/data_folder.ts";

export const HISTORY_SIZE = 1000;

/** The lines typed in earlier runs. Without a file that it can use, history lasts for one run. */
export class HistoryFile {
  readonly #folder = dataFolder();
  readonly #path = `${this.#folder}/history`;

  /** Newest first. */
  load(): string[] {
    try {
      const lines = Deno.readTextFileSync(this.#path).split("\n").filter((line) => line !== "");
      const kept = lines.slice(-HISTORY_SIZE);
      if (lines.length > 2 * HISTORY_SIZE) this.#write(kept, false);
      return kept.reverse();
    } catch {
      return [];
    }
  }

  /** Appends, so that sessions that run side by side all keep their lines. */
  add(line: string): void {
    this.#write([line], true);
  }

  #write(lines: readonly string[], append: boolean): void {
    if (this.#folder === undefined) return;
    try {
      Deno.mkdirSync(this.#folder, { recursive: true, mode: 0o700 });
      Deno.writeTextFileSync(this.#path, `${lines.join("\n")}\n`, { append, mode: 0o600 });
    } catch {
      // The session is worth more than its history.
    }
  }
}
