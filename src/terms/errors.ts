import type { Term } from "./term.ts";

/** The numbers of ECLiPSe's error events. */
export const ErrorId = {
  General: 1,
  Instantiation: 4,
  Type: 5,
  Range: 6,
  BadText: 7,
  BadArgumentList: 8,
  Arithmetic: 20,
  UndefinedArithmetic: 21,
  NumberExpected: 24,
  ReadOnlyFlag: 30,
  StaleHandle: 40,
  NoSuchVariable: 41,
  NoSuchObject: 45,
  NoSuchProcedure: 60,
  NotDynamic: 63,
  AlreadyDefined: 65,
  SystemPredicate: 66,
  UndefinedProcedure: 68,
  UndefinedDynamic: 70,
  NotAModule: 80,
  NoLookupModule: 86,
  NotATool: 91,
  ModuleExists: 97,
  DefinedElsewhere: 100,
  Syntax: 114,
  IllegalIterator: 123,
  GrammarHead: 126,
  GrammarBody: 127,
  IllegalHead: 130,
  NoSuchMacro: 162,
  System: 170,
  NoSuchFile: 171,
  NoSuchLibrary: 173,
  EndOfFile: 190,
  StreamMode: 192,
  NoSuchStream: 193,
  SystemStream: 196,
  PastEnd: 198,
  UndefinedAttribute: 270,
  BadAttribute: 271,
  DelayCondition: 272,
  SolutionFound: 280,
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
