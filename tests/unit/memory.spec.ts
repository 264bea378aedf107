// The memory of the shipped build, where essential walls repeat.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";

const cwd = new URL("../..", import.meta.url);
const cases = JSON.parse(readFileSync(new URL("tests/data/hard.json", cwd), "utf8"));

/** A module's memory never shrinks, so each setup gets a process of its own. */
function megabytesAfterThreeSteps(setup) {
  const input = `
    import init, { Simulation } from "./package/node.js";
    const { memory } = await init();
    new Simulation(${JSON.stringify(setup)}).step(3);
    process.stdout.write(String(memory.buffer.byteLength / 1e6));`;
  return Number(execFileSync(process.execPath, ["--input-type=module"], { cwd, input }));
}

test("walls that repeat stay within their memory", () => {
  const bounded = cases.filter((row) => row.megabytes);
  expect(bounded).toHaveLength(2);
  for (const { id, setup, megabytes } of bounded) {
    expect(megabytesAfterThreeSteps(setup), id).toBeLessThan(megabytes);
  }
});
