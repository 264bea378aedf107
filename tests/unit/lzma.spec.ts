import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { compress } from "lzma1";
import { unpack } from "../../www/solver/lzma.ts";

test("what lzma1 packs is unpacked to the same bytes", () => {
  const solver = readFileSync(new URL("../../pkg/hodge_wave_bg.wasm", import.meta.url));
  const samples = [Buffer.from("a"), Buffer.alloc(5000), Buffer.from("abc".repeat(999)), solver];
  for (const sample of samples) {
    expect(sample.equals(unpack(new Uint8Array(compress(sample, 7))))).toBe(true);
  }
});
