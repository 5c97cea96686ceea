import { ABORT, asPrologError } from "../engine/events.ts";
import type { Machine } from "../engine/machine.ts";
import { Progress } from "../engine/progress.ts";
import { type Outcome, Query } from "../engine/query.ts";
import { Residuals } from "../engine/residuals.ts";
import { findClauseEnd, Reader, SyntaxFault } from "../syntax/reader.ts";
import { struct, type Term } from "../terms/term.ts";
import type { Answer, Reply } from "./reply.ts";

/** In place of a goal, asks for the next solution of the one before. */
export const NEXT_SOLUTION = ";";

export interface RunOptions {
  readonly signal?: AbortSignal;
  /** Leaves the answer empty, where nobody will read it. */
  readonly quiet?: boolean;
}

/** Every goal goes through here. What it prints, and its warnings, go to the engine's host. */
export interface GoalRunner {
  /** Finds the first solution of a goal, or with {@link NEXT_SOLUTION} the next. */
  run(text: string, options?: RunOptions): Promise<Reply>;
}

/** Runs goals given as text on one machine. A goal stays open until the next one starts. */
export class Toplevel implements GoalRunner {
  readonly #m: Machine;
  #query: Query | undefined;

  constructor(m: Machine) {
    this.#m = m;
  }

  async run(text: string, { signal, quiet = false }: RunOptions = {}): Promise<Reply> {
    try {
      if (text !== NEXT_SOLUTION) this.#open(text);
      return this.#reply(await this.#query?.next(signal) ?? { kind: "failure" }, quiet);
    } catch (thrown) {
      this.#query?.close();
      if (thrown instanceof SyntaxFault) return this.#stopped("error", thrown.format());
      return this.#stopped("error", `cannot answer: ${asPrologError(thrown).detail}`);
    }
  }

  #open(text: string): void {
    const m = this.#m;
    this.#query?.close();
    const module = m.modules.user;
    const clause = findClauseEnd(text) === undefined ? `${text}\n.` : text;
    const read = new Reader(clause, "goal").read({ operators: module.operators, variables: m })!;
    m.variableNames = read.variables;
    m.service(Progress).bestCost = undefined;
    this.#query = new Query(m, read.term, module);
  }

  #reply(outcome: Outcome, quiet: boolean): Reply {
    switch (outcome.kind) {
      case "success": {
        const answer = quiet ? { bindings: [], delayedGoals: [], constraints: [] } : this.#answer();
        return {
          kind: "success",
          answer,
          more: this.#query!.hasAlternatives,
          needsLabeling: false,
        };
      }
      case "exception":
        if (outcome.ball === ABORT) return { kind: "error" };
        return this.#stopped(
          "error",
          `uncaught exception in ${this.#text(struct("throw", outcome.ball))}`,
        );
      case "halt":
        return outcome;
      case "failure":
        return { kind: "failure" };
      default:
        return this.#stopped(outcome.kind, outcome.kind);
    }
  }

  #answer(): Answer {
    const residuals = this.#m.service(Residuals);
    return {
      bindings: [...this.#m.variableNames]
        .filter(([name]) => !name.startsWith("_"))
        .map(([name, variable]) => ({ name, value: this.#text(variable) })),
      delayedGoals: residuals.delayedGoals().map((goal) => this.#text(goal)),
      constraints: residuals.constraints().map(({ number, goal }) =>
        `(${number}) ${this.#text(goal)}`
      ),
    };
  }

  #text(term: Term): string {
    return this.#m.format(term, this.#m.modules.user, { quoted: true });
  }

  #stopped(kind: "error" | "interrupted" | "out of memory", message: string): Reply {
    this.#m.host.write("error", `${message}\n`);
    return { kind };
  }
}
