/** What the kernel consists of. Paths are relative to src/solver/. */

import * as layout from "../../src/solver/layout.ts";
import { Outcome, Status, Wake } from "../../src/solver/propagator.ts";
import type { Plan } from "./program.ts";

export const PLAN: Plan = {
  entries: [".runAgenda", ".rewind", ".runValues"],
  store: ["memory.ts", "variables.ts", "agenda.ts", "propagation.ts"],
  functions: [
    "bits.ts",
    "bitset.ts",
    "propagator.ts",
    "edges/all_different.ts",
    "edges/disjunction.ts",
    "edges/equivalence.ts",
    "edges/less_equal.ts",
    "edges/not_equal.ts",
    "edges/threshold.ts",
    "linear/sum.ts",
    "linear/unary.ts",
    "propagators/magnitude.ts",
  ],
  propagators: [
    "linear/running_sum.ts",
    "linear/plus.ts",
    "linear/binary.ts",
    "linear/scanned_sum.ts",
    "propagators/element.ts",
    "propagators/boolean.ts",
    "propagators/reified_less_equal.ts",
    "propagators/reified_equal.ts",
    "alias.ts",
    "propagators/product.ts",
    "propagators/square.ts",
    "propagators/absolute.ts",
    "propagators/extremum.ts",
    "propagators/at_most.ts",
  ],
  // These need objects, or can allocate.
  outside: {
    ".breakSilence": 1,
    ".growTrail": 0,
    ".isOnImpossibleCycle": 1,
    ".listBitsAt": 2,
    ".listCeiling": 2,
    ".listContains": 2,
    ".listFloor": 2,
    ".narrowList": 3,
    ".removeInterval": 3,
    ".reportEnd": 1,
    ".reportPruning": 1,
    ".reportRun": 1,
    ".resumeWaitingWork": 0,
    ".runPropagator": 1,
    ".spellOutInterval": 1,
    ".withinCostBounds": 0,
    "keepCommonIntervals": 2,
    "reduceToEqual": 2,
  },
  namespaces: { ...layout, Math, Outcome, Status, Wake },
};
