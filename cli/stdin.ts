const CHUNK_SIZE = 1 << 16;

/** The lines of standard input, for when no line editor reads them. */
export class StandardInput {
  readonly #decoder = new TextDecoder();
  /** Whole lines, last first. */
  #lines: string[] = [];
  #partialLine = "";
  #ended = false;
  #filling: Promise<void> | undefined;
  #latestRequest = 0;

  /** A request that an interrupted goal left behind gives way to a later one, and gets no line. */
  async readLine(): Promise<string | undefined> {
    const request = ++this.#latestRequest;
    while (this.#lines.length === 0 && !this.#ended) {
      await (this.#filling ??= this.#fill());
      if (request !== this.#latestRequest) return undefined;
    }
    return this.#lines.pop()?.replace(/\r\n$/, "\n");
  }

  async #fill(): Promise<void> {
    const chunk = new Uint8Array(CHUNK_SIZE);
    const size = await Deno.stdin.read(chunk).catch(() => null);
    this.#filling = undefined;
    this.#ended = size === null;
    const text = this.#decoder.decode(chunk.subarray(0, size ?? 0), { stream: !this.#ended });
    const pieces = text.split("\n");
    pieces[0] = this.#partialLine + pieces[0];
    this.#partialLine = pieces.pop()!;
    this.#lines = pieces.map((line) => `${line}\n`).reverse();
    if (this.#ended && this.#partialLine !== "") this.#lines.unshift(this.#partialLine);
  }
}
