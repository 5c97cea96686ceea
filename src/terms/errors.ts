import type { Term } from "./term.ts";

/** The numbers of ECLiPSe's error events that the lower layers raise. */
export const ErrorId = {
  General: 1,
  Instantiation: 4,
  Type: 5,
  Range: 6,
  Arithmetic: 20,
  UndefinedArithmetic: 21,
  NumberExpected: 24,
  UndefinedProcedure: 68,
} as const;

/**
 * An error event on its way out of a built-in. The machine catches it and runs the event's handler
 * in the built-in's place. It is no `Error`: a JavaScript stack is of no use and slow to capture.
 */
export class PrologError {
  constructor(
    /** ECLiPSe's number for the event. */
    readonly id: number,
    /** What exactly is wrong, printed after the culprit. */
    readonly detail?: string,
    /** The goal to blame, when it is not the built-in that was called. */
    readonly culprit?: Term,
  ) {}
}

export function instantiationFault(detail?: string): PrologError {
  return new PrologError(ErrorId.Instantiation, detail);
}

export function typeError(detail?: string): PrologError {
  return new PrologError(ErrorId.Type, detail);
}

export function rangeError(detail?: string): PrologError {
  return new PrologError(ErrorId.Range, detail);
}

export function arithmeticError(detail?: string): PrologError {
  return new PrologError(ErrorId.Arithmetic, detail);
}
