import { rejectCycles, STEPS_BEFORE_CYCLE_CHECK } from "./cycles.ts";
import { type Compound, Cons, deref, Struct, type Term, Var } from "./term.ts";

/**
 * Rebuilds a term with `replace(variable)` for each occurrence of an unbound variable. The result
 * holds no bound variable of the original, so backtracking leaves it as it is.
 */
export function substitute(root: Term, replace: (variable: Var) => Term): Term {
  /** Copies whose arguments still point into the original. */
  const unfinished: Compound[] = [];
  const result = copyTop(root, replace, unfinished);
  for (let steps = 0; unfinished.length > 0; steps++) {
    if (steps === STEPS_BEFORE_CYCLE_CHECK) rejectCycles(root);
    const copy = unfinished.pop()!;
    if (copy instanceof Cons) {
      copy.head = copyTop(copy.head, replace, unfinished);
      copy.tail = copyTop(copy.tail, replace, unfinished);
    } else {
      const { args } = copy;
      for (let i = 0; i < args.length; i++) args[i] = copyTop(args[i], replace, unfinished);
    }
  }
  return result;
}

function copyTop(original: Term, replace: (variable: Var) => Term, unfinished: Compound[]): Term {
  const term = deref(original);
  if (typeof term !== "object") return term;
  let copy: Compound;
  if (term instanceof Cons) copy = new Cons(term.head, term.tail);
  else if (term instanceof Struct) copy = new Struct(term.name, term.args.slice());
  else return term instanceof Var ? replace(term) : term;
  unfinished.push(copy);
  return copy;
}

/** Like {@link substitute}, but asks `rename` once for each distinct variable. */
export function renameVariables(term: Term, rename: (variable: Var) => Term): Term {
  let renamed: Map<Var, Term> | undefined;
  return substitute(term, (variable) => {
    let fresh = (renamed ??= new Map()).get(variable);
    if (fresh === undefined) renamed.set(variable, fresh = rename(variable));
    return fresh;
  });
}
