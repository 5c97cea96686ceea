import { Libraries } from "../../builtins/loading/libraries.ts";
import { AttVar } from "../../engine/attributes.ts";
import { continuation, type Step } from "../../engine/continuation.ts";
import type { Machine } from "../../engine/machine.ts";
import type { Module } from "../../engine/modules.ts";
import { Snapshot } from "../../engine/snapshot.ts";
import type { Choice } from "../../engine/trail.ts";
import { Bridge } from "../../fd/mod.ts";
import { countConstraints } from "../../solver/mod.ts";
import { listItems, listOf } from "../../terms/lists.ts";
import { Cons, type Term, type Var } from "../../terms/term.ts";
import { findVariable, termVariables } from "../../terms/variables.ts";

/** The bridge, if lib(fd) has been loaded. */
export function loadedSolver(m: Machine): Bridge | undefined {
  return m.service(Libraries).loaded.has("fd") ? m.service(Bridge) : undefined;
}

/**
 * One search through the answers of a goal, which is then undone. It runs on a copy, whose variables
 * have the same domains and no constraints, so that it wakes nothing in the rest of the program.
 */
export class Exploration {
  /** The goal's own variables, which the search leaves alone. */
  readonly variables: readonly Var[];
  /** Their copies. */
  answer: readonly Term[] = [];

  readonly #m: Machine;
  readonly #goal: Term;
  readonly #module: Module;
  #base!: Choice;
  // How things stood at the start.
  readonly #clock: number;
  readonly #storeVariables: number;
  readonly #nodes: number;

  constructor(m: Machine, goal: Term, module: Module) {
    this.#m = m;
    this.#goal = goal;
    this.#module = module;
    this.variables = termVariables(goal);
    const store = loadedSolver(m)?.store;
    this.#clock = m.clock;
    this.#storeVariables = store?.variableCount ?? 0;
    this.#nodes = store?.nodes ?? 0;
  }

  /** Calls `found` at each answer, which gives `null` for the next, and `finished` after the last. */
  run(found: () => Step, finished: () => Step): Step {
    const m = this.#m;
    this.#base = m.pushChoice(continuation(finished));
    m.scheduler.startAfresh();
    const copy = new Snapshot(m, new Cons(this.#goal, listOf(this.variables))).release(m) as Cons;
    this.answer = listItems(copy.tail);
    return m.call(copy.head, this.#module, continuation(found));
  }

  /** Looks for no more answers. */
  stop(): Step {
    this.#m.cutTo(this.#base);
    return null;
  }

  /** Goes on to the next answer, past the choice points below which all answers are `known`. */
  skip(known: (terms: readonly Term[]) => boolean): Step {
    const m = this.#m;
    // A native search keeps its choices in the store, whose domains then say nothing of them.
    if ((loadedSolver(m)?.store.nodes ?? 0) !== this.#nodes) {
      return known(this.variables) ? this.stop() : null;
    }
    while (m.choice !== this.#base) {
      const alternative = m.backtrack();
      if (!known(this.answer)) return alternative;
    }
    return null;
  }

  /** Whether the present answer holds as it stands, with no constraint or goal still waiting. */
  get isUnconditional(): boolean {
    const m = this.#m;
    if (m.scheduler.hasDelayedSince(this.#clock)) return false;
    const store = loadedSolver(m)?.store;
    for (let i = this.#storeVariables; store !== undefined && i < store.variableCount; i++) {
      if (countConstraints(store, store.variableAt(i)) > 0) return false;
    }
    return !this.answer.some((term) => findVariable(term, hasOwnAttributes));
  }
}

/** A program's attributes, and those of CHR, may stand for constraints that we cannot see. */
function hasOwnAttributes(variable: Var): boolean {
  return variable instanceof AttVar && variable.others.length > 0;
}
