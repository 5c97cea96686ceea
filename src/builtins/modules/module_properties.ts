/** What a program can ask about modules and the files that it has loaded. */

import { type Builtins, control } from "../../engine/builtin.ts";
import type { Module } from "../../engine/modules.ts";
import { indicatorTerm, parseIndicator } from "../../terms/indicators.ts";
import { listOf } from "../../terms/lists.ts";
import { atom, struct, type Term } from "../../terms/term.ts";
import { LoadedFiles } from "../loading/source_files.ts";
import { eachOf, eachProperty } from "../solutions.ts";
import { expectModule, exportedIndicators } from "./modules.ts";

function propertiesOf(module: Module): [name: string, value: Term][] {
  const exports = [...new Set(exportedIndicators(module))]
    .map((text) => struct("export", indicatorTerm(parseIndicator(text))));
  const imports = new Set([...module.imports.map(({ name }) => name), atom("eclipse_language")]);
  return [
    ["interface", listOf(exports)],
    ["imports", listOf([...imports])],
    ["locked", atom("off")],
  ];
}

export const MODULE_PROPERTY_BUILTINS: Builtins = {
  "get_module_info/3": control((m, k, _, name, property, value) =>
    eachProperty(m, propertiesOf(expectModule(m, name)), property, value, k)
  ),
  "current_compiled_file/3": control((m, k, _, ...args) =>
    eachOf(m, [...m.service(LoadedFiles)], ([path, { versions, target }]) => {
      const seconds = Math.floor((versions.get(path)?.modified ?? 0) / 1000);
      return m.unify(listOf(args), listOf([atom(path), seconds, target.name]));
    }, k)
  ),
};
