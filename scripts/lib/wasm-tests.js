// The crate's tests as WebAssembly, in a headless browser.

import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CHROMIUM_FLAGS, ensureChromium } from "./browsers.js";
import { readJson, root } from "./project.js";
import { wasmEnvironment } from "./rustflags.js";
import { isRoot, run } from "./shell.js";
import { ensureWasmPack } from "./tools.js";

/**
 * @param {string[]} browserFlags What tells wasm-pack the browser and its driver.
 * @param {object} capabilities What tells the driver how to start the browser.
 */
export function testWasm(browserFlags, capabilities) {
  ensureWasmPack();
  const file = join(root, "target/webdriver.json");
  mkdirSync(dirname(file), { recursive: true });
  // This file takes the place of the one that a bare `wasm-pack test` reads, so it repeats its limits.
  const timeLimits = readJson("tests/webdriver.json");
  writeFileSync(file, JSON.stringify({ ...timeLimits, ...capabilities }));
  const env = { ...wasmEnvironment(), WASM_BINDGEN_TEST_WEBDRIVER_JSON: file };
  const test = ["wasm-pack", "test", "--headless", ...browserFlags, "--mode", "no-install"];
  run([...test, "--locked", "--lib"], { env });
}

export async function testWasmInChromium() {
  const { browser, driver } = await ensureChromium();
  // As root, Chromium starts only without its sandbox.
  const args = isRoot ? [...CHROMIUM_FLAGS, "--no-sandbox"] : CHROMIUM_FLAGS;
  const capabilities = { "goog:chromeOptions": { binary: browser, args } };
  testWasm(["--chrome", "--chromedriver", driver], capabilities);
}
