/** What a goal learnt from its host. docs/sessions.md lists the questions and their answers. */

/** For each question its answers in order, each with the number of times in a row it was given. */
type Answers = Record<string, [answer: unknown, times: number][]>;

/** The answer of a file operation that failed. */
export interface Refusal {
  readonly error: string;
}

/**
 * Answers are kept by question, not in one sequence, so that a replay which asks in another order,
 * or asks more or less, still gets those that fit.
 */
export class Observations {
  readonly #answers: Map<string, Answers[string]>;
  /** For each question, the index of the next answer to take. */
  readonly #positions = new Map<string, number>();

  constructor(answers: Answers = {}) {
    this.#answers = new Map(Object.entries(answers));
  }

  note<T>(question: string, answer: T): T {
    const answers = this.#answers.get(question);
    const last = answers?.at(-1);
    if (last === undefined) this.#answers.set(question, [[answer, 1]]);
    else if (isSame(last[0], answer)) last[1]++;
    else answers!.push([answer, 1]);
    return answer;
  }

  /** Uses up the next answer to a question. `undefined` if none is left. */
  take(question: string): unknown {
    const position = this.#positions.get(question) ?? 0;
    const next = this.#answers.get(question)?.[position];
    if (next !== undefined && --next[1] === 0) this.#positions.set(question, position + 1);
    return next?.[0];
  }

  toJSON(): Answers {
    return Object.fromEntries(this.#answers);
  }
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (typeof a === "object" && JSON.stringify(a) === JSON.stringify(b));
}
