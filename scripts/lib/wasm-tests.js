// The crate's tests as WebAssembly, in a headless browser.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHROMIUM_FLAGS, ensureChromium } from "./browsers.js";
import { root } from "./project.js";
import { wasmEnvironment } from "./rustflags.js";
import { isRoot, run } from "./shell.js";
import { ensureCargoProgram, ensureWasmPack } from "./tools.js";

const GECKODRIVER_VERSION = "0.36.0";

/**
 * @param {string[]} browserFlags What tells wasm-pack the browser and its driver.
 * @param {object} capabilities What tells the driver how to start the browser.
 */
function wasmPackTest(browserFlags, capabilities) {
  ensureWasmPack();
  const file = join(root, "target/webdriver.json");
  mkdirSync(dirname(file), { recursive: true });
  // This file takes the place of the one that a bare `wasm-pack test` reads, so it repeats its limits.
  const timeLimits = JSON.parse(readFileSync(join(root, "tests/webdriver.json"), "utf8"));
  writeFileSync(file, JSON.stringify({ ...timeLimits, ...capabilities }));
  const env = { ...wasmEnvironment(), WASM_BINDGEN_TEST_WEBDRIVER_JSON: file };
  const test = ["wasm-pack", "test", "--headless", ...browserFlags, "--mode", "no-install"];
  run([...test, "--locked", "--lib"], { env });
}

export async function testWasmInChromium() {
  const { browser, driver } = await ensureChromium();
  const args = [...CHROMIUM_FLAGS];
  if (isRoot) {
    // As root, Chromium starts only without its sandbox.
    args.push("--no-sandbox");
  }
  const capabilities = { "goog:chromeOptions": { binary: browser, args } };
  wasmPackTest(["--chrome", "--chromedriver", driver], capabilities);
}

/** @param {string} firefox The browser's path. */
export function testWasmInFirefox(firefox) {
  const driver = ensureCargoProgram("geckodriver", GECKODRIVER_VERSION);
  const capabilities = { "moz:firefoxOptions": { binary: firefox } };
  wasmPackTest(["--firefox", "--geckodriver", driver], capabilities);
}
