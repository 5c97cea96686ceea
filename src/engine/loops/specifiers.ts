/** The simple iteration specifiers. `src/builtins/loops.ts` has the `$` predicates that they call. */

import { listOf, tryListItems } from "../../terms/lists.ts";
import {
  Atom,
  Cons,
  deref,
  isAtomic,
  isCallable,
  isInteger,
  NIL,
  type Struct,
  struct,
  type Term,
  type VarSource,
} from "../../terms/term.ts";
import { illegalIterator, type LoopIterator, together } from "./iterator.ts";

type Part = Partial<LoopIterator>;
type Specifier = (variables: VarSource, ...args: Term[]) => Part;

const SPECIFIERS: ReadonlyMap<string, Specifier> = new Map<string, Specifier>([
  ["fromto/4", fromTo],
  ["foreach/2", forEach],
  [
    "foreacharg/2",
    (variables, item, term) => forEachArg(variables, item, term, variables.newVar()),
  ],
  ["foreacharg/3", forEachArg],
  ["foreachelem/2", (variables, item, array) => forEachOf(variables, item, "$elements", array)],
  ["foreachelem/3", forEachElement],
  ["foreachindex/2", (variables, index, array) => forEachOf(variables, index, "$indices", array)],
  ["for/3", (variables, index, from, to) => forRange(variables, index, from, to, 1)],
  ["for/4", forRange],
  ["multifor/3", (variables, indices, from, to) => multiFor(variables, indices, from, to, 1)],
  ["multifor/4", multiFor],
  ["count/3", count],
  ["loop_name/1", loopName],
]);

export function simpleIterator({ name, args }: Struct, variables: VarSource): LoopIterator {
  if (name.text === "param") {
    return together({
      first: args,
      last: args.map(() => variables.newVar()),
      head: args,
      next: args,
    });
  }
  const key = `${name.text}/${args.length}`;
  const specifier = SPECIFIERS.get(key);
  if (specifier === undefined) throw illegalIterator(`${key} is unknown`);
  return together(specifier(variables, ...args.map(deref)));
}

/** An argument that has the value of `outer` outside the loop and is `inner` inside. */
function constant(variables: VarSource, outer: Term, inner: Term): Part {
  return { first: [outer], last: [variables.newVar()], head: [inner], next: [inner] };
}

function fromTo(variables: VarSource, first: Term, input: Term, output: Term, last: Term): Part {
  if (isAtomic(last)) return { first: [first], last: [last], head: [input], next: [output] };
  const end = variables.newVar();
  const kept = variables.newVar();
  return { first: [first, last], last: [end, end], head: [input, kept], next: [output, kept] };
}

function forEach(variables: VarSource, item: Term, list: Term): Part {
  const rest = variables.newVar();
  return fromTo(variables, list, new Cons(item, rest), rest, NIL);
}

/** Iterates over the list that the predicate `lister` makes of an array. */
function forEachOf(variables: VarSource, item: Term, lister: string, array: Term): Part {
  const list = variables.newVar();
  return { ...forEach(variables, item, list), setup: [struct(lister, array, list)] };
}

function forEachElement(variables: VarSource, item: Term, array: Term, index: Term): Part {
  const inner = variables.newVar();
  return together(
    forEachOf(variables, index, "$indices", array),
    constant(variables, array, inner),
    { before: [struct("subscript", inner, index, item)] },
  );
}

function forEachArg(variables: VarSource, item: Term, term: Term, index: Term): Part {
  const [arity, stop, inner] = [variables.newVar(), variables.newVar(), variables.newVar()];
  return together(
    { setup: [struct("arity", term, arity), struct("is", stop, struct("+", arity, 1))] },
    stepping(variables, index, 1, stop, 1),
    constant(variables, term, inner),
    { before: [struct("arg", index, inner, item)] },
  );
}

function forRange(variables: VarSource, index: Term, from: Term, to: Term, by: Term): Part {
  const setup: Term[] = [];
  const [first, limit, step] = [from, to, by].map((bound) => evaluated(variables, bound, setup));
  const stop = variables.newVar();
  setup.push(struct("$for_stop", first, limit, step, stop));
  return { ...stepping(variables, index, first, stop, step), setup };
}

/** Steps from `first` until the index is `stop`, for which the body does not run. */
function stepping(variables: VarSource, index: Term, first: Term, stop: Term, step: Term): Part {
  const successor = variables.newVar();
  const increment = isInteger(step) ? step : variables.newVar();
  return together(
    fromTo(variables, first, index, successor, stop),
    isInteger(step) ? {} : constant(variables, step, increment),
    { before: [struct("is", successor, struct("+", index, increment))] },
  );
}

function count(variables: VarSource, index: Term, from: Term, to: Term): Part {
  if (isCallable(to)) throw illegalIterator("count/3 ends at an integer or a variable");
  const setup: Term[] = [];
  const start = evaluated(variables, struct("-", from, 1), setup);
  const previous = variables.newVar();
  const before = [struct("is", index, struct("+", previous, 1))];
  return { ...fromTo(variables, start, previous, index, to), setup, before };
}

/** The state is the list of indices, and `[]` after the last. */
function multiFor(variables: VarSource, indices: Term, from: Term, to: Term, by: Term): Part {
  const setup: Term[] = [];
  const bounds = [from, to, by].map((bound) => {
    const items = tryListItems(bound);
    if (items) return listOf(items.map((item) => evaluated(variables, item, setup)));
    return isCallable(bound) && !(bound instanceof Cons)
      ? evaluated(variables, bound, setup)
      : bound;
  });
  const [ranges, inner, first, current, next] = Array.from({ length: 5 }, () => variables.newVar());
  setup.push(struct("$multifor", tryListItems(indices)?.length ?? 0, ...bounds, ranges, first));
  return together(
    fromTo(variables, first, current, next, NIL),
    constant(variables, ranges, inner),
    {
      setup,
      before: [struct("$multifor_next", current, inner, next), struct("=", indices, current)],
    },
  );
}

function loopName(_: VarSource, name: Term): Part {
  if (name instanceof Atom) return {};
  throw illegalIterator("a loop's name is an atom");
}

/** A term for the value of `expression` once the goals in `setup`, which this extends, have run. */
function evaluated(variables: VarSource, expression: Term, setup: Term[]): Term {
  if (isInteger(expression)) return expression;
  const value = variables.newVar();
  setup.push(struct("is", value, expression));
  return value;
}
