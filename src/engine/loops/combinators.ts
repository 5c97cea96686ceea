/** The two ways of running one iterator inside another. */

import { renameVariables } from "../../terms/copy.ts";
import { listOf } from "../../terms/lists.ts";
import {
  argsOf,
  type Atom,
  atom,
  compound,
  type Struct,
  struct,
  type Term,
  type VarSource,
} from "../../terms/term.ts";
import { termVariables } from "../../terms/variables.ts";
import { conjunction } from "../control_constructs.ts";
import { endTest, equations, ifThenElse, type LoopIterator } from "./iterator.ts";

const MORE = atom("more");
const DONE = atom("done");
const STATE = atom("state");
const FOUND = atom("found");

/** A fresh variable for each of the terms. */
function freshFor(terms: Term[], variables: VarSource): Term[] {
  return terms.map(() => variables.newVar());
}

/** Copies of the terms, which share variables with each other and with nothing else. */
function renamed(terms: Term[], variables: VarSource): readonly Term[] {
  if (terms.length === 0) return terms;
  return argsOf(renameVariables(compound(STATE, terms), () => variables.newVar()) as Struct);
}

/**
 * `Outer * Inner`. The arguments are the state of each, then the first state of `inner`. The outer
 * state stays, and is matched again, until `inner` ends and starts afresh.
 */
export function product(
  outer: LoopIterator,
  inner: LoopIterator,
  variables: VarSource,
): LoopIterator {
  const [start, current] = [freshFor(outer.first, variables), freshFor(outer.first, variables)];
  const restart = freshFor(inner.first, variables);
  const next = freshFor([...outer.first, ...inner.first], variables);
  return {
    setup: [
      ...outer.setup,
      ...inner.setup,
      ifThenElse(
        endTest(inner, inner.first),
        equations(start, [...renamed(outer.last, variables)]),
        equations(start, outer.first),
      ),
    ],
    first: [...start, ...inner.first, ...inner.first],
    last: [...outer.last, ...freshFor([...restart, ...restart], variables)],
    head: [...current, ...inner.head, ...restart],
    before: [...equations(current, outer.head), ...outer.before, ...inner.before],
    after: [
      ...inner.after,
      ifThenElse(
        endTest(inner, inner.next),
        [...outer.after, ...equations(next, [...outer.next, ...restart])],
        equations(next, [...current, ...inner.next]),
      ),
    ],
    next: [...next, ...restart],
  };
}

/**
 * `Outer >> Inner`. The arguments are `more` or `done`, the variables that `outer` needs to finish
 * its step, and the state of `inner`. The body sees none of the variables of `outer`.
 */
export function nested(
  outer: LoopIterator,
  inner: LoopIterator,
  variables: VarSource,
): LoopIterator {
  const saved = compound(STATE, termVariables(listOf([...outer.after, ...outer.next])));
  const [savedCopy, finishStep, ...outerNext] = renamed(
    [saved, conjunction(outer.after), ...outer.next],
    variables,
  );
  const carried = variables.newVar();
  const head = [MORE, carried, ...inner.head];
  const [first, next] = [freshFor(head, variables), freshFor(head, variables)];

  /** A loop that steps `outer` from `state` until `inner` has something to iterate over. */
  function advance(state: Term[], result: Term[]): Term {
    const current = freshFor(state, variables);
    const output = variables.newVar();
    const give = (name: Atom, args: Term[]): Term => struct("=", output, compound(name, args));
    const step = ifThenElse(
      endTest(outer, current),
      [give(FOUND, [DONE, ...head.slice(1).map(() => DONE)])],
      [
        ...equations(current, outer.head),
        ...outer.before,
        ...inner.setup,
        ifThenElse(
          endTest(inner, inner.first),
          [...outer.after, give(STATE, outer.next)],
          [give(FOUND, [MORE, saved, ...inner.first])],
        ),
      ],
    );
    const [input, out, body] = renamed([compound(STATE, current), output, step], variables);
    return struct(
      "do",
      struct("fromto", compound(STATE, state), input, out, compound(FOUND, result)),
      body,
    );
  }

  return {
    setup: [...outer.setup, advance(outer.first, first)],
    first,
    last: [DONE, ...freshFor(head.slice(1), variables)],
    head,
    before: inner.before,
    after: [
      ...inner.after,
      ifThenElse(
        endTest(inner, inner.next),
        [struct("=", carried, savedCopy), finishStep, advance(outerNext, next)],
        equations(next, [MORE, carried, ...inner.next]),
      ),
    ],
    next,
  };
}
