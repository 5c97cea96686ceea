import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { decodeSource } from "../../src/syntax/encoding.ts";

const CLEAN = "café(1).\nnaïve(2).\n";

const ENCODINGS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
  "Latin-1": (text) => Buffer.from(text, "latin1"),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  Deno.test(`decodeSource reads ${name} with any line ends`, () => {
    for (const lineEnd of ["\n", "\r\n", "\r"]) {
      assert.equal(decodeSource(encode(CLEAN.replaceAll("\n", lineEnd))), CLEAN);
    }
  });
}

Deno.test("decodeSource knows the characters that Windows-1252 adds", () => {
  assert.equal(decodeSource(Uint8Array.of(0x80, 0x93, 0x96)), "€“–");
});
