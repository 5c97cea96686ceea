/** The items of `local/1` and `export/1` that change how a module reads and writes. */

import type { Module } from "../../engine/modules.ts";
import { Snapshot } from "../../engine/snapshot.ts";
import type { Term } from "../../terms/term.ts";
import { declareOperators, setCharacterClass, setSyntaxOption } from "../io/syntax_settings.ts";
import type { SharedItems } from "./declarations.ts";

function setting(apply: (module: Module, ...args: Term[]) => void): SharedItems[string] {
  return ({ machine }, ...args) => {
    const kept = args.map((arg) => new Snapshot(machine, arg).peek());
    return (target) => apply(target, ...kept);
  };
}

export const SYNTAX_ITEMS: SharedItems = {
  "op/3": setting(declareOperators),
  "chtab/2": setting(setCharacterClass),
  "syntax_option/1": setting(setSyntaxOption),
};
