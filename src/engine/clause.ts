import { renameVariables } from "../terms/copy.ts";
import { expectCallable } from "../terms/expect.ts";
import {
  argsOf,
  type Atom,
  atom,
  deref,
  isAtomic,
  match,
  nameOf,
  Struct,
  type Term,
  TRUE,
  Var,
} from "../terms/term.ts";
import { AttVar, type Restorer } from "./attributes.ts";
import type { ClauseCode } from "./compiler/procedure.ts";
import type { Flow } from "./flow.ts";
import type { Module } from "./modules.ts";
import { shareIfConstant } from "./template.ts";
import { translateClause } from "./translate.ts";

const NECK = atom(":-");
const MATCHING_NECK = atom("?-");
const MATCHING_MARK = atom("-?->");
const CLAUSE = atom("clause");
const NO_ATTRIBUTES: readonly [slot: number, restore: Restorer][] = [];

/** A clause term taken apart. */
export interface ClauseParts {
  readonly name: Atom;
  readonly head: readonly Term[];
  readonly body: Term;
  /** Whether the head matches its arguments one way. */
  readonly matching: boolean;
}

/** Where a clause was read. */
export interface SourcePlace {
  readonly file: string;
  readonly line: number;
}

/** Takes apart a fact, `Head :- Body`, `Head ?- Body` or `Head :- -?-> Body`. */
export function splitClause(term: Term): ClauseParts {
  const clause = deref(term);
  const matchingRule = match(clause, MATCHING_NECK, 2);
  const [head, body] = matchingRule ?? match(clause, NECK, 2) ?? [clause, TRUE];
  const marked = match(deref(body), MATCHING_MARK, 1);
  const callable = expectCallable(head);
  return {
    name: nameOf(callable),
    head: argsOf(callable),
    body: marked?.[0] ?? body,
    matching: matchingRule !== undefined || marked !== undefined,
  };
}

/** A stored clause. Its head and body are templates: see `template.ts`. */
export class Clause {
  readonly head: readonly Term[];
  readonly body: Term;
  readonly matching: boolean;
  readonly variableCount: number;
  /** What to give the variables that had attributes when the clause was stored. */
  readonly attributes: readonly [slot: number, restore: Restorer][];
  /** The store's count of removals when this clause was removed. */
  removedAt = Infinity;
  /** How often it has been interpreted, and its code once that is often. */
  runs = 0;
  code: ClauseCode | undefined;

  #flow: Flow | undefined;

  constructor(parts: ClauseParts, readonly module: Module, readonly place?: SourcePlace) {
    let count = 0;
    let attributes = NO_ATTRIBUTES;
    const terms = [...parts.head, parts.body].map(deref);
    const { args } = terms.every(isAtomic)
      ? { args: terms }
      : renameVariables(new Struct(CLAUSE, terms), (variable) => {
        const restore = variable instanceof AttVar ? variable.snapshot() : undefined;
        if (restore !== undefined) attributes = [...attributes, [count, restore]];
        return new Var(count++);
      }) as Struct;
    this.body = args.pop()!;
    this.head = args.map(shareIfConstant);
    this.matching = parts.matching;
    this.variableCount = count;
    this.attributes = attributes;
  }

  /** The body as a graph of calls and choices. */
  get flow(): Flow {
    return this.#flow ??= translateClause(this);
  }

  discardCode(): void {
    this.runs = 0;
    this.code = undefined;
  }
}
