/** Hashing for the store's indexes. A variable counts by identity, so binding it changes the hash. */

import { Atom, Cons, deref, Float, Str, Struct, type Term, Var } from "../../terms/term.ts";

/** Only so much of a term is looked at, which also makes cyclic terms safe. */
const MAX_DEPTH = 8;
const MAX_ARGUMENTS = 4;
const MAX_CHARACTERS = 32;

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >> 15);
}

function mixText(hash: number, text: string): number {
  let sum = text.length;
  for (let i = Math.max(0, text.length - MAX_CHARACTERS); i < text.length; i++) {
    sum = (31 * sum + text.charCodeAt(i)) | 0;
  }
  return mix(hash, sum);
}

/** Adds a term to a hash. Identical terms have the same effect. */
export function mixTerm(hash: number, root: Term, depth = 0): number {
  if (typeof root === "number") return mix(hash, root);
  const term = deref(root);
  if (typeof term === "number") return mix(hash, term);
  if (term instanceof Var) return mix(hash, ~Math.abs(term.id));
  if (term instanceof Atom || term instanceof Str) return mixText(hash, term.text);
  if (depth >= MAX_DEPTH) return hash;
  if (term instanceof Cons) {
    return mixTerm(mixTerm(hash, term.head, depth + 1), term.tail, depth + 1);
  }
  if (term instanceof Float) return mix(hash, term.value * 1024);
  if (!(term instanceof Struct)) return hash;
  let result = mixText(hash, term.name.text);
  const count = Math.min(term.args.length, MAX_ARGUMENTS);
  for (let i = 0; i < count; i++) result = mixTerm(result, term.args[i], depth + 2);
  return result;
}
