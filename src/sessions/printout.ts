import type { Channel } from "../engine/host.ts";
import type { Goal } from "./records.ts";
import { Sha256 } from "./sha256.ts";

/** How many characters of a goal's output are kept, and of its warnings. */
export const OUTPUT_CAP = 1 << 16;
const HASHED_AT_ONCE = 1 << 14;
const HASH_OF_NOTHING = "e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855";

/** What a goal prints: the start of it, and the hash of the whole. */
export class Printout {
  output = "";
  warnings = "";
  readonly input: Goal["input"][number][] = [];

  /** Most goals print nothing, and never need it. */
  #hash: Sha256 | undefined;
  #unhashed = "";
  #extraEnds = 0;

  write(channel: Channel, text: string): void {
    if (channel === "warning" || channel === "stderr") {
      this.warnings = capped(this.warnings, text);
      return;
    }
    this.output = capped(this.output, text);
    this.#unhashed += text;
    if (this.#unhashed.length > HASHED_AT_ONCE) this.#digestPending();
  }

  /** Notes a line that the goal has read at this point of its output. */
  read(line: string | undefined): void {
    // The end of the input is what a replay gives once the lines run out, however often it is met.
    if (line === undefined && this.input.at(-1)?.line === null) this.#extraEnds++;
    else {
      for (; this.#extraEnds > 0; this.#extraEnds--) this.input.push(this.input.at(-1)!);
      this.input.push({ at: this.output.length, line: line ?? null });
    }
  }

  /** Nothing may be written afterwards. */
  finish(): { readonly outputBytes: number; readonly outputHash: string } {
    this.#digestPending();
    return {
      outputBytes: this.#hash?.size ?? 0,
      outputHash: this.#hash?.digest() ?? HASH_OF_NOTHING,
    };
  }

  #digestPending(): void {
    if (this.#unhashed === "") return;
    (this.#hash ??= new Sha256()).update(new TextEncoder().encode(this.#unhashed));
    this.#unhashed = "";
  }
}

function capped(kept: string, text: string): string {
  return kept.length >= OUTPUT_CAP ? kept : kept + text.slice(0, OUTPUT_CAP - kept.length);
}
