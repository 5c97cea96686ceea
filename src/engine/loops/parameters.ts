/**
 * In a loop that is called and not compiled, a parameter may already be a large term, such as an
 * array of domain variables. Left in the clause, it would be built and matched on every iteration,
 * and `setarg/3` would change a copy. Here it becomes a variable again.
 */

import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "../../terms/cycles.ts";
import { listOf } from "../../terms/lists.ts";
import {
  atom,
  compound,
  Cons,
  deref,
  isCompound,
  match,
  NIL,
  Struct,
  type Term,
  type Var,
  type VarSource,
} from "../../terms/term.ts";
import { termVariables } from "../../terms/variables.ts";
import { conjuncts } from "../control_constructs.ts";
import { type LoopIterator, together } from "./iterator.ts";

const DO = atom("do");
const PARAM = atom("param");
const NESTED = atom(">>");

/** The variable that stands in for each compound term, by identity. */
type StandIns = ReadonlyMap<Term, Var>;

/** The loop with a variable for each compound term that every iteration gets unchanged. */
export function abstractParameters(loop: LoopIterator, variables: VarSource): LoopIterator {
  const values = loop.first.map(deref).filter((value, i) =>
    isCompound(value) && value === deref(loop.head[i]) && value === deref(loop.next[i])
  );
  if (values.length === 0) return loop;
  const standIns = new Map(values.map((value) => [value, variables.newVar()]));
  const [head, before, after, next] = [loop.head, loop.before, loop.after, loop.next]
    .map((terms) => replaceAll(terms, standIns));
  // The clause may also name a variable of a parameter on its own.
  const inside = new Set(termVariables(listOf(values)));
  const named = termVariables(listOf([...head, ...before, ...after, ...next]));
  const shared = [compound(NIL, named.filter((variable) => inside.has(variable)))];
  return together(
    { ...loop, head, before, after, next },
    { first: shared, last: [variables.newVar()], head: shared, next: shared },
  );
}

function replaceAll(terms: Term[], standIns: StandIns): Term[] {
  /** Copies whose arguments still point into the original. */
  const unfinished: [Cons | Struct, StandIns][] = [];
  const copyTop = (original: Term, visible: StandIns): Term => {
    const term = deref(original);
    const standIn = visible.get(term);
    if (standIn !== undefined) return standIn;
    if (!isCompound(term) || match(term, NESTED, 2)) return term;
    const copy = term instanceof Cons
      ? new Cons(term.head, term.tail)
      : new Struct(term.name, term.args.slice());
    unfinished.push([copy, visible]);
    return copy;
  };
  const copies = terms.map((term) => copyTop(term, standIns));
  for (let steps = 0; unfinished.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(listOf(terms));
    const [copy, visible] = unfinished.pop()!;
    if (copy instanceof Cons) {
      copy.head = copyTop(copy.head, visible);
      copy.tail = copyTop(copy.tail, visible);
      continue;
    }
    const inBody = match(copy, DO, 2) ? passedOn(copy.args[0], visible) : visible;
    copy.args.forEach((arg, i) => copy.args[i] = copyTop(arg, i === 1 ? inBody : visible));
  }
  return copies;
}

/** The body of an inner loop would not see a stand-in that is not among that loop's parameters. */
function passedOn(iterators: Term, standIns: StandIns): StandIns {
  const parameters = conjuncts(iterators)
    .flatMap((it) => it instanceof Struct && it.name === PARAM ? it.args.map(deref) : []);
  return new Map([...standIns].filter(([value]) => parameters.includes(value)));
}
