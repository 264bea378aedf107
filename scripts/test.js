// Every check that CI makes. Names on the command line choose among them: npm test -- lint page

import { ensureChromium } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { ensurePackages, packageCommand } from "./lib/packages.js";
import { WASM_TARGET } from "./lib/project.js";
import { ensureRust, ensureRustLinters } from "./lib/rust.js";
import { wasmEnvironment } from "./lib/rustflags.js";
import { chooseParts, run, say } from "./lib/shell.js";
import { ensureRuff, toolCrateFlags } from "./lib/tools.js";
import { testWasmInChromium } from "./lib/wasm-tests.js";

function lintRust() {
  ensureRustLinters();
  run(["cargo", "fmt", "--all", "--check"]);
  for (const tool of ["bindgen", "reorder", "test-tools"]) {
    run(["cargo", "fmt", "--check", "--manifest-path", `scripts/${tool}/Cargo.toml`]);
  }
  const clippy = ["cargo", "clippy", "--locked", "--all-targets"];
  const denyWarnings = ["--", "-D", "warnings"];
  run([...clippy, "--workspace", ...denyWarnings]);
  run([...clippy, "--target", WASM_TARGET, ...denyWarnings], { env: wasmEnvironment() });
  for (const tool of ["bindgen", "reorder"]) {
    run([...clippy, ...toolCrateFlags(tool), ...denyWarnings]);
  }
  const env = { ...process.env, RUSTDOCFLAGS: "-D warnings" };
  run(["cargo", "doc", "--locked", "--no-deps"], { env });
}

function lintPython() {
  const ruff = ensureRuff();
  if (!ruff) {
    say("The Python in bench/ is not linted, since there is no Python with pip here");
    return;
  }
  run([ruff, "check", "--no-cache", "bench"]);
  run([ruff, "format", "--check", "--no-cache", "bench"]);
}

function lint() {
  lintRust();
  run([...packageCommand("@biomejs/biome", "biome"), "ci", "--error-on-warnings"]);
  run(packageCommand("typescript", "tsc"));
  lintPython();
}

function testNative() {
  run(["cargo", "test", "--locked"]);
}

async function testPage() {
  await ensureChromium();
  run([...packageCommand("@playwright/test", "playwright"), "test"]);
}

function testPackage() {
  run([process.execPath, "scripts/check-package.js"]);
}

const STAGES = {
  lint,
  native: testNative,
  wasm: testWasmInChromium,
  page: testPage,
  package: testPackage,
};

const stages = chooseParts(STAGES, "stage");
if (["lint", "page", "package"].some((name) => stages.has(name))) {
  build();
} else {
  ensureRust();
  ensurePackages();
}
for (const [name, check] of stages) {
  say(`Checking: ${name}`);
  await check();
}
say(`Passed: ${[...stages.keys()].join(", ")}`);
