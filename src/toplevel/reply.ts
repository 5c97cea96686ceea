/** What a goal comes to, as plain data and as the text of a transcript. */

export interface Binding {
  readonly name: string;
  readonly value: string;
}

/** One solution, with every term written out. */
export interface Answer {
  readonly bindings: readonly Binding[];
  readonly delayedGoals: readonly string[];
  /** Each starts with its number in brackets. */
  readonly constraints: readonly string[];
}

export interface Success {
  readonly kind: "success";
  readonly answer: Answer;
  /** Whether there may be another solution. */
  readonly more: boolean;
  /** Whether constraints are pending on domain variables. */
  readonly needsLabeling: boolean;
}

export interface Abort {
  readonly kind: "error" | "interrupted" | "timed out" | "out of memory";
  /** Absent after an error event, whose handler has printed its own. */
  readonly message?: string;
}

/** How one request for a solution ended. */
export type Reply =
  | Success
  | Abort
  | { readonly kind: "failure" }
  | { readonly kind: "halt"; readonly status: number };

export const VERDICTS = { yes: "yes.", no: "no (more) solution.", aborted: "aborted." } as const;
export const HEADINGS = { delayedGoals: "Delayed goals:", constraints: "Constraints:" } as const;

export const LABELING_HINT =
  "Constraints are pending, so there may be no solution. Add labeling(Vars) to search for one.";

/** What follows a goal's own output in a transcript. */
export function formatReply(reply: Reply): string {
  switch (reply.kind) {
    case "success":
      return `\n${formatAnswer(reply.answer)}${VERDICTS.yes}\n`;
    case "failure":
      return `\n${VERDICTS.no}\n`;
    case "halt":
      return "";
    default:
      return `${reply.message === undefined ? "" : `\n${reply.message}\n`}${VERDICTS.aborted}\n`;
  }
}

export function formatAnswer({ bindings, delayedGoals, constraints }: Answer): string {
  return bindings.map(({ name, value }) => `${name} = ${value}\n`).join("") +
    section(HEADINGS.delayedGoals, "\t", delayedGoals) +
    section(HEADINGS.constraints, "", constraints);
}

function section(heading: string, indent: string, lines: readonly string[]): string {
  if (lines.length === 0) return "";
  return `\n${heading}\n${lines.map((line) => `${indent}${line}\n`).join("")}`;
}
