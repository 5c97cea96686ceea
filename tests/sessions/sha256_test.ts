import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { Sha256 } from "../../src/sessions/sha256.ts";
import { forSeeds } from "../support/random.ts";

Deno.test("Sha256 agrees with node:crypto at every length, however the bytes are split", () =>
  forSeeds(300, (random) => {
    const bytes = Uint8Array.from(random.list(random.seed - 1, () => random.int(0, 255)));
    const cut = random.int(0, bytes.length);
    assert.equal(
      new Sha256().update(bytes.subarray(0, cut)).update(bytes.subarray(cut)).digest(),
      createHash("sha256").update(bytes).digest("hex"),
    );
  }));
