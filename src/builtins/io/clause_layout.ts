/** Clauses laid out one goal to a line, as `writeclause/1` and `portray_clause/1` show them. */

import type { Module } from "../../engine/modules.ts";
import { GRAMMAR_NECK } from "../../syntax/notation.ts";
import { rejectCycles } from "../../terms/cycles.ts";
import {
  atom,
  COMMA,
  deref,
  match,
  NECK,
  Struct,
  type Term,
  TRUE,
  type Var,
} from "../../terms/term.ts";
import { occurrenceCounts } from "../../terms/variables.ts";
import { termText } from "./printout.ts";
import { WRITEQ, type WriteStyle } from "./write_style.ts";

const MATCH = atom("-?->");
const BRANCHES = [";", "->", "*->", "do"];

/** A level of indentation is half a tab. */
const BODY_LEVEL = 2;

/** A line as it stands, or goals to lay out with `ending` after the last. */
type Part = string | { readonly goals: Term; readonly level: number; readonly ending: string };

/** The clause with its full stop and line end. Variables without a name here are numbered. */
export function clauseText(
  module: Module,
  clause: Term,
  variableNames?: ReadonlyMap<Var, string>,
): string {
  rejectCycles(clause);
  const show = (term: Term, style: WriteStyle) =>
    termText(module, term, { ...WRITEQ, variableNames, ...style });
  const term = deref(clause);
  const grammarRule = match(term, GRAMMAR_NECK, 2);
  const [head, body] = grammarRule ?? match(term, NECK, 2) ?? [term, TRUE];
  if (grammarRule === undefined && deref(body) === TRUE) {
    return `${show(head, { fullStop: true })}\n`;
  }
  let text = `${show(head, { priority: 1199 })}${grammarRule === undefined ? " :-" : "-->"}\n`;
  const parts: Part[] = [{ goals: body, level: BODY_LEVEL, ending: "." }];
  for (let part = parts.pop(); part !== undefined; part = parts.pop()) {
    if (typeof part === "string") {
      text += `${part}\n`;
      continue;
    }
    const { goals, level, ending } = part;
    const inner = partsOf(deref(goals), level, ending);
    if (inner !== undefined) parts.push(...inner.reverse());
    else {
      const goal = show(goals, { priority: 999, fullStop: ending === "." });
      parts.push(indented(goal + (ending === "." ? "" : ending), level));
    }
  }
  return text;
}

/** `A`, `B` and so on for the variables of a term, and `_` for those that occur once. */
export function letterNames(term: Term): Map<Var, string> {
  let count = 0;
  const nextName = () => String.fromCharCode(65 + count % 26) + (Math.floor(count++ / 26) || "");
  return new Map(
    [...occurrenceCounts(term)].map(([it, uses]) => [it, uses > 1 ? nextName() : "_"]),
  );
}

/** The parts of a control structure, or `undefined` for a plain goal. */
function partsOf(goal: Term, level: number, ending: string): Part[] | undefined {
  const matched = match(goal, MATCH, 1);
  if (matched !== undefined && ending === "." && level === BODY_LEVEL) {
    return [indented(MATCH.text, level), { goals: matched[0], level, ending }];
  }
  const both = match(goal, COMMA, 2);
  if (both !== undefined) {
    return [{ goals: both[0], level, ending: "," }, { goals: both[1], level, ending }];
  }
  if (!isBranch(goal)) return undefined;
  const inside = (goals: Term): Part => ({ goals, level: level + 1, ending: "" });
  const sides = ({ name, args }: Struct, left: Part[]): Part[] => {
    return [...left, indented(name.text, level), inside(args[1])];
  };
  const first = deref(goal.args[0]);
  const isConditional = goal.name.text === ";" && isBranch(first) && first.name.text.endsWith("->");
  const left = isConditional ? sides(first, [inside(first.args[0])]) : [inside(first)];
  return [indented("(", level), ...sides(goal, left), indented(`)${ending}`, level)];
}

function isBranch(goal: Term): goal is Struct {
  return goal instanceof Struct && goal.args.length === 2 && BRANCHES.includes(goal.name.text);
}

function indented(text: string, level: number): string {
  return "\t".repeat(level >> 1) + (level % 2 === 1 ? "    " : "") + text;
}
