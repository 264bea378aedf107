// The tutorial says what its example does.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";

const cwd = new URL("../..", import.meta.url);
const EXAMPLE = "examples/crank-nicolson.js";
const tutorial = readFileSync(new URL("docs/tutorial.md", cwd), "utf8");

function blocksIn(language) {
  const blocks = tutorial.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"));
  return [...blocks].map(([, code]) => code);
}

test("each piece of code in the tutorial is from its example", () => {
  const example = readFileSync(new URL(EXAMPLE, cwd), "utf8");
  const blocks = blocksIn("js");
  expect(blocks.length).toBeGreaterThan(0);
  for (const block of blocks) {
    expect(example).toContain(block);
  }
});

test("the plain loop gets the library's numbers, as the tutorial prints them", () => {
  const printed = execFileSync(process.execPath, [EXAMPLE], { cwd, encoding: "utf8" });
  const distanceLine = /the two states are (\S+) apart/;
  const [said] = blocksIn("text");
  expect(printed.replace(distanceLine, "")).toBe(said.replace(distanceLine, ""));
  // 100 steps, each good to some tens of ε.
  expect(Number(printed.match(distanceLine)[1])).toBeLessThan(1e-12);
});
