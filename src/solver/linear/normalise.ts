/** Normal forms of a linear term: each variable once, none fixed, no coefficient 0. */

import type { LinearTerm } from "../description.ts";
import type { IntVar, Store } from "../store.ts";

export interface SmallTerm extends LinearTerm {
  readonly coefficients: number[];
  readonly constant: number;
}

export interface BigTerm extends LinearTerm {
  readonly coefficients: bigint[];
  readonly constant: bigint;
}

/** Up to this many terms, a repeated variable is found sooner by looking than through a map. */
const SHORT = 16;

/** No sum of parts of the term is further from 0 than this, which is rounded if it is huge. */
export function magnitude(store: Store, { coefficients, variables, constant }: LinearTerm): number {
  let total = Math.abs(Number(constant));
  for (let i = 0; i < variables.length; i++) {
    const x = variables[i];
    total += Math.abs(Number(coefficients[i])) * Math.max(1, -store.min(x), store.max(x));
  }
  return total;
}

/** For a term whose magnitude is a safe integer. */
export function normaliseSmall(store: Store, term: LinearTerm): SmallTerm {
  const { variables, places } = distinctVariables(store, term.variables);
  const coefficients = variables.map(() => 0);
  let constant = Number(term.constant);
  for (let i = 0; i < places.length; i++) {
    const a = Number(term.coefficients[i]);
    if (places[i] < 0) constant += a * store.min(term.variables[i]);
    else coefficients[places[i]] += a;
  }
  return withoutZeros(coefficients, variables, constant, 0);
}

export function normaliseBig(store: Store, term: LinearTerm): BigTerm {
  const { variables, places } = distinctVariables(store, term.variables);
  const coefficients = variables.map(() => 0n);
  let constant = BigInt(term.constant);
  for (let i = 0; i < places.length; i++) {
    const a = BigInt(term.coefficients[i]);
    if (places[i] < 0) constant += a * BigInt(store.min(term.variables[i]));
    else coefficients[places[i]] += a;
  }
  return withoutZeros(coefficients, variables, constant, 0n);
}

/** The distinct open variables, and where each of `all` is among them: -1 if it is fixed. */
function distinctVariables(
  store: Store,
  all: readonly IntVar[],
): { variables: IntVar[]; places: number[] } {
  const variables: IntVar[] = [];
  const roots: IntVar[] = [];
  const index = all.length > SHORT ? new Map<IntVar, number>() : undefined;
  const places = all.map((x) => {
    if (store.isFixed(x)) return -1;
    const root = store.root(x);
    const place = index === undefined ? roots.indexOf(root) : index.get(root) ?? -1;
    if (place >= 0) return place;
    index?.set(root, roots.length);
    roots.push(root);
    return variables.push(x) - 1;
  });
  return { variables, places };
}

function withoutZeros<T>(
  coefficients: T[],
  variables: IntVar[],
  constant: T,
  zero: T,
): { coefficients: T[]; variables: IntVar[]; constant: T } {
  if (!coefficients.includes(zero)) return { coefficients, variables, constant };
  return {
    coefficients: coefficients.filter((a) => a !== zero),
    variables: variables.filter((_, i) => coefficients[i] !== zero),
    constant,
  };
}
