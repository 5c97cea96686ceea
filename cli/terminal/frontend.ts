import { toplevelModule } from "../../src/builtins/modules/modules.ts";
import { COMMAND_PROMPT, isUnfinishedCommand } from "../../src/debugger/tracer/prompts.ts";
import type { Channel } from "../../src/engine/host.ts";
import type { Machine } from "../../src/engine/machine.ts";
import { harmless, harmlessLines } from "../../src/syntax/source_text.ts";
import type { HostConsole } from "../../src/system/host.ts";
import { complete } from "../../src/toplevel/completion.ts";
import { Input, promptFor } from "../../src/toplevel/input.ts";
import {
  formatAnswer,
  LABELING_HINT,
  type Reply,
  type Success,
  VERDICTS,
} from "../../src/toplevel/reply.ts";
import { type GoalRunner, NEXT_SOLUTION } from "../../src/toplevel/toplevel.ts";
import type { Frontend } from "../frontend.ts";
import type { Interrupts } from "../interrupts.ts";
import type { StandardStreams } from "../streams.ts";
import { isCapableTerminal } from "./capability.ts";
import { Interruption, Keyboard } from "./keyboard.ts";
import { LineEditor } from "./line_editor.ts";
import { styled } from "./style.ts";

const GREETING = "Penumbra. Type help. for help, or halt. to leave.\n";
const MORE = "More? (; for the next solution, Enter to stop) ";
const STOP_KEYS = ["\r", "\n", ".", "\x1b", "\x04"];

/** How much of an answer is shown. A transcript has it all. */
const MAX_LINE_LENGTH = 4000;
const MAX_DELAYED_GOALS = 40;

/** The interactive prompt. */
export class TerminalFrontend implements Frontend {
  readonly console: HostConsole;

  readonly #streams: StandardStreams;
  readonly #keyboard: Keyboard;
  readonly #editor: LineEditor;
  readonly #input: Input;

  constructor(streams: StandardStreams, interrupts: Interrupts) {
    this.#streams = streams;
    this.#keyboard = new Keyboard(() => interrupts.interrupt());
    this.#editor = new LineEditor(this.#keyboard, streams);
    this.#input = new Input((prompt) => this.#editor.readLine(prompt));
    this.console = {
      write: (channel, text) => this.#write(channel, text),
      flush: () => streams.flush(),
      readLine: (prompt) =>
        prompt === COMMAND_PROMPT ? this.#readCommand() : this.#input.readLine(prompt),
    };
  }

  async converse(runner: GoalRunner, m: Machine): Promise<number> {
    this.#editor.complete = (text) => complete(m, text);
    this.#printLine(styled("dim", GREETING));
    for (let number = 1;; number++) {
      const goal = await this.#readGoal(promptFor(number, harmless(toplevelModule(m).name.text)));
      if (goal === undefined) return 0;
      let reply = await runner.run(goal);
      while (await this.#present(reply)) reply = await runner.run(NEXT_SOLUTION);
      if (reply.kind === "halt") return reply.status;
    }
  }

  async #readGoal(prompt: string): Promise<string | undefined> {
    for (;;) {
      try {
        return await this.#input.readGoal(prompt);
      } catch (thrown) {
        if (!(thrown instanceof Interruption)) throw thrown;
      }
    }
  }

  /** A command of the tracer, which needs no Enter. */
  async #readCommand(): Promise<string | undefined> {
    this.#print(styled("dim", COMMAND_PROMPT));
    let command = "";
    while (isUnfinishedCommand(command)) {
      const key = (await this.#keyboard.take())?.sequence;
      if (key === undefined || key === "\x04") return undefined;
      if (key === "\r" || key === "\n") break;
      if (!/^[!-~]$/.test(key)) continue;
      this.#print(key);
      command += key;
    }
    this.#print("\n");
    return `${command}\n`;
  }

  /** Shows a reply, and returns whether the user wants another solution. */
  async #present(reply: Reply): Promise<boolean> {
    // A goal that timed out while it was reading is still waiting for keys.
    this.#keyboard.abandonWait();
    await Promise.resolve();
    switch (reply.kind) {
      case "success":
        this.#print(`\n${shortAnswer(reply)}`);
        if (reply.more && await this.#wantsMore()) return true;
        this.#print(styled("green", `${VERDICTS.yes}\n`));
        if (reply.needsLabeling) this.#print(styled("dim", `${LABELING_HINT}\n`));
        break;
      case "failure":
        this.#print(styled("red", `\n${VERDICTS.no}\n`));
        break;
      case "halt":
        this.#printLine("");
        break;
      default:
        if (reply.message !== undefined) this.#write("error", `${reply.message}\n`);
        this.#printLine(styled("red", `${VERDICTS.aborted}\n`));
    }
    return false;
  }

  /** Any other key than those named is the start of the next goal. */
  async #wantsMore(): Promise<boolean> {
    this.#print(styled("dim", MORE));
    const key = (await this.#keyboard.peek().catch(() => undefined))?.sequence ?? "";
    // A space with text behind it is the indentation of a pasted goal.
    const more = key === NEXT_SOLUTION || (key === " " && this.#keyboard.queued.trim() === "");
    if (more || STOP_KEYS.includes(key)) await this.#keyboard.take();
    this.#print(isCapableTerminal() ? "\r\x1b[K" : "\n");
    if (more) this.#print(`${NEXT_SOLUTION}\n`);
    return more;
  }

  #write(channel: Channel, text: string): void {
    if (channel === "output") return this.#print(text);
    if (channel === "stderr") return this.#streams.write("stderr", text);
    this.#streams.endLineBefore(text);
    if (channel === "error") this.#print(styled("red", text));
    else this.#streams.write("stderr", Deno.stderr.isTerminal() ? styled("yellow", text) : text);
  }

  #print(text: string): void {
    this.#streams.write("stdout", text);
  }

  #printLine(text: string): void {
    this.#streams.freshLine("stdout");
    this.#print(text);
  }
}

function shortAnswer({ answer }: Success): string {
  const delayedGoals = answer.delayedGoals.slice(0, MAX_DELAYED_GOALS).map(shortened);
  const hidden = answer.delayedGoals.length - delayedGoals.length;
  if (hidden > 0) delayedGoals.push(styled("dim", `... and ${hidden} more`));
  const bindings = answer.bindings.map(({ name, value }) => ({ name, value: shortened(value) }));
  return formatAnswer({ ...answer, bindings, delayedGoals });
}

function shortened(text: string): string {
  const hidden = text.length - MAX_LINE_LENGTH;
  const shown = harmlessLines(text.slice(0, MAX_LINE_LENGTH));
  return hidden > 0 ? shown + styled("dim", ` ... and ${hidden} more characters`) : shown;
}
