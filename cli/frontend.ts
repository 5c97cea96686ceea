import { ARGUMENT_PROMPT, COMMAND_PROMPT } from "../src/debugger/tracer/prompts.ts";
import type { Channel } from "../src/engine/host.ts";
import type { Machine } from "../src/engine/machine.ts";
import { harmlessLines } from "../src/syntax/source_text.ts";
import type { HostConsole } from "../src/system/host.ts";
import { Input, promptFor } from "../src/toplevel/input.ts";
import { formatReply, LABELING_HINT } from "../src/toplevel/reply.ts";
import type { GoalRunner } from "../src/toplevel/toplevel.ts";
import { StandardInput } from "./stdin.ts";
import type { Destination, StandardStreams } from "./streams.ts";

/** How a session meets its user: the engine's console, and the loop that answers goals. */
export interface Frontend {
  readonly console: HostConsole;
  /** Answers goals until the input ends or a goal halts. Returns the exit status. */
  converse(runner: GoalRunner, m: Machine): Promise<number>;
}

/** Reads goals from a pipe or a file, and prints a transcript. */
export class PipeFrontend implements Frontend {
  readonly console: HostConsole;

  readonly #streams: StandardStreams;
  readonly #input: Input;
  readonly #isOnTerminal = Deno.stdout.isTerminal();
  /** Errors are part of a transcript, once there is one. */
  #errors: Destination = "stderr";

  constructor(streams: StandardStreams) {
    const stdin = new StandardInput();
    this.#streams = streams;
    this.#input = new Input((prompt) => {
      if (Deno.stdin.isTerminal()) streams.write("stderr", prompt);
      return stdin.readLine();
    });
    this.console = {
      write: (channel, text) => this.#write(channel, text),
      flush: () => streams.flush(),
      readLine: (prompt) => this.#readLine(prompt),
    };
  }

  async converse(runner: GoalRunner): Promise<number> {
    this.#errors = "stdout";
    this.#streams.freshLine("stdout");
    for (let number = 1;; number++) {
      const prompt = promptFor(number);
      const goal = await this.#input.readGoal(prompt);
      if (goal === undefined) return 0;
      this.#tell(`${prompt}${goal}\n`);
      const reply = await runner.run(goal);
      if (reply.kind === "halt") return reply.status;
      this.#tell(formatReply(reply));
      if (reply.kind === "success" && reply.needsLabeling) {
        this.#streams.write("stderr", `${LABELING_HINT}\n`);
      }
    }
  }

  /** The tracer's commands are shown, as they would be on a terminal. */
  async #readLine(prompt: string): Promise<string | undefined> {
    const isTracers = prompt === COMMAND_PROMPT || prompt === ARGUMENT_PROMPT;
    if (!isTracers || Deno.stdin.isTerminal()) return this.#input.readLine(prompt);
    this.#streams.write("stdout", prompt);
    const line = await this.#input.readLine(prompt);
    if (line !== undefined) this.#tell(`${line.trimEnd()}\n`);
    return line;
  }

  /** Prints our own part of the transcript. */
  #tell(text: string): void {
    this.#streams.write("stdout", this.#isOnTerminal ? harmlessLines(text) : text);
  }

  #write(channel: Channel, text: string): void {
    const isMessage = channel === "error" || channel === "warning";
    if (this.#isOnTerminal && isMessage) this.#streams.endLineBefore(text);
    this.#streams.write(this.#destination(channel), text);
  }

  #destination(channel: Channel): Destination {
    return channel === "output" ? "stdout" : channel === "error" ? this.#errors : "stderr";
  }
}
