// Every check that CI makes. Names on the command line choose among them: npm test -- lint page

import { ensureChromium } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { TARGET } from "./lib/debian-rust.js";
import { fail, run, say } from "./lib/shell.js";
import { ensureLinters, ensureToolchain, packageCommand } from "./lib/toolchain.js";

/** @type {Record<string, () => unknown>} */
const STAGES = {
  lint() {
    ensureLinters();
    run(["cargo", "fmt", "--all", "--check"]);
    const clippy = ["cargo", "clippy", "--locked", "--all-targets"];
    run([...clippy, "--workspace", "--", "-D", "warnings"]);
    run([...clippy, "--target", TARGET, "--", "-D", "warnings"]);
    run([...packageCommand("@biomejs/biome", "biome"), "ci", "--error-on-warnings"]);
    run(packageCommand("typescript", "tsc"));
  },
  native() {
    run(["cargo", "test", "--locked"]);
  },
  async wasm() {
    const { driver } = await ensureChromium();
    const browser = ["--headless", "--chrome", "--chromedriver", driver];
    run(["wasm-pack", "test", ...browser, "--mode", "no-install"]);
  },
  async page() {
    await ensureChromium();
    run([...packageCommand("@playwright/test", "playwright"), "test"]);
  },
  package() {
    run([process.execPath, "scripts/check-package.js"]);
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(STAGES);
const unknown = names.find((name) => !Object.hasOwn(STAGES, name));
if (unknown) fail(`There is no stage "${unknown}". They are: ${Object.keys(STAGES).join(", ")}.`);

if (names.every((name) => name === "native" || name === "wasm")) ensureToolchain();
else build();
for (const name of names) {
  say(`Checking: ${name}`);
  await STAGES[name]?.();
}
say(`Passed: ${names.join(", ")}`);
