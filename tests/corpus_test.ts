/** Every transcript under corpus/ must hold, whether its predicates are interpreted or compiled. */

import { fileURLToPath } from "node:url";
import { checkFile, findTranscripts } from "../cli/commands/check.ts";
import { assertNoDifferences, GOAL_TIMEOUT } from "./support/transcripts.ts";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const MODES = { "": undefined, " with every predicate compiled": 0 };

for (const path of findTranscripts(`${ROOT}corpus`)) {
  for (const [mode, compileAfter] of Object.entries(MODES)) {
    Deno.test(path.slice(ROOT.length) + mode, async () => {
      const { differences } = await checkFile(path, { compileAfter, timeout: GOAL_TIMEOUT });
      assertNoDifferences(differences);
    });
  }
}
