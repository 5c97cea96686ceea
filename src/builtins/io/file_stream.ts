import type { Machine } from "../../engine/machine.ts";
import { decodeText } from "../../syntax/encoding.ts";
import { PrologError } from "../../terms/errors.ts";
import type { Term } from "../../terms/term.ts";
import { withFiles } from "./errors.ts";
import { type Device, type Mode, Stream } from "./stream.ts";

/** How many characters may wait to be added to a file. */
const BUFFER_SIZE = 1 << 16;

/**
 * A file. One that is only added to keeps just its unwritten end in `text`; any other keeps all of
 * its content there, and writes all of it back.
 */
export class FileStream extends Stream {
  readonly #name: Term;
  #holdsAll = false;
  #isDirty = false;
  /** Whether the trail holds an entry that will flush the stream. */
  #isWatched = false;

  constructor(m: Machine, id: number, mode: Mode, name: Term, readonly path: string) {
    super(m, id, mode);
    this.#name = name;
  }

  /** Opens the file, once the stream's properties are set. */
  open(keepContent: boolean): void {
    const { files } = this.m.host;
    if (this.mode !== "read") {
      withFiles(() => files.write(this.path, new Uint8Array(), keepContent ? "append" : "replace"));
      this.#watch();
    }
    if (this.mode !== "write") this.#load();
    else if (keepContent) this.dropped = files.info(this.path)?.size ?? 0;
  }

  override get device(): Device {
    return "file";
  }

  override get name(): Term {
    return this.#name;
  }

  override get description(): string {
    return this.path;
  }

  protected override accept(text: string): void {
    super.accept(text);
    this.#isDirty = true;
    this.#watch();
    if (!this.#holdsAll && this.text.length > BUFFER_SIZE) this.flush();
  }

  override seek(position: number | "end"): void {
    if (!this.#holdsAll) {
      this.flush();
      this.#load();
    }
    super.seek(position);
  }

  override truncate(): void {
    super.truncate();
    this.#isDirty = true;
    this.flush();
  }

  override flush(): void {
    if (!this.#isDirty) return;
    const bytes = this.#isBinary
      ? Uint8Array.from(this.text, (character) => character.charCodeAt(0))
      : new TextEncoder().encode(this.text);
    withFiles(() =>
      this.m.host.files.write(this.path, bytes, this.#holdsAll ? "replace" : "append")
    );
    this.#isDirty = false;
    if (this.#holdsAll) return;
    this.dropped += this.text.length;
    this.text = "";
    this.offset = 0;
  }

  override close(): void {
    try {
      this.flush();
    } finally {
      this.#isDirty = false;
      super.close();
    }
    if (this.setting("delete_file") === "when_closed") {
      withFiles(() => this.m.host.files.remove(this.path));
    }
  }

  /** Whether each byte is one character. */
  get #isBinary(): boolean {
    return (this.setting("encoding") ?? "utf8") !== "utf8";
  }

  #load(): void {
    const bytes = withFiles(() => this.m.host.files.read(this.path));
    this.text = this.#isBinary
      ? Array.from(bytes, (byte) => String.fromCharCode(byte)).join("")
      : decodeText(bytes);
    this.#holdsAll = true;
    this.dropped = 0;
  }

  /** Programs need not close their files: what they wrote is saved when their goal is over. */
  #watch(): void {
    if (this.#isWatched) return;
    this.#isWatched = true;
    this.m.onBacktrack(() => {
      this.#isWatched = false;
      try {
        this.flush();
      } catch (thrown) {
        if (!(thrown instanceof PrologError)) throw thrown;
        this.m.host.write("warning", `cannot write to ${this.path}: ${thrown.detail}\n`);
      }
    });
  }
}
