// Uses the package as others will, in an empty folder: from a tarball, or with --git from this
// repository's last commit, where it also tries the crate as a git dependency.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./lib/browsers.js";
import { output, root, run, say } from "./lib/shell.js";
import { ensureToolchain, packageCommand } from "./lib/toolchain.js";

const isGit = process.argv.includes("--git");
const repository = pathToFileURL(root).href.replace(/\/$/, "");
const cwd = mkdtempSync(join(tmpdir(), "hodge-wave-"));
process.on("exit", () => rmSync(cwd, { recursive: true, force: true }));

/** The lesson with the huge step gives this energy. */
const ENERGY = "1.959935156";

function install() {
  // The tarball takes what `npm run build` has left.
  const pack = ["npm", "pack", "--ignore-scripts", "--json", "--pack-destination", cwd];
  const from = isGit ? `git+${repository}` : `./${JSON.parse(output(pack) ?? "")[0].filename}`;
  say(`Installing ${from}`);
  cpSync(join(root, "tests/consumer"), cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  // Without scripts, nothing can call for Rust.
  run(["npm", "install", from, "--no-audit", "--no-fund", `--ignore-scripts=${!isGit}`], { cwd });
}

async function checkCommand() {
  say("npx hodge-wave");
  assert.match(output(["npm", "exec", "--no", "--", "hodge-wave", "-h"], { cwd }) ?? "", /^Usage/);
  const script = join(cwd, "node_modules/hodge-wave/package/serve.js");
  const server = spawn(process.execPath, [script, "--port", "0"]);
  try {
    const [address] =
      /http:\/\/127\.0\.0\.1:\d+\//.exec(await once(server.stdout, "data").then(String)) ?? [];
    await shows(`${address}#v=1&lesson=huge-step`, ".plot.energy .note");
  } finally {
    server.kill();
  }
}

async function checkImport() {
  say("In Node, with types");
  assert.equal(output([process.execPath, "energy.js"], { cwd }), ENERGY);
  run(packageCommand("typescript", "tsc"), { cwd });

  say("Under Vite");
  const vite = await import("vite");
  const options = { root: cwd, configFile: /** @type {const} */ (false) };
  const development = await vite.createServer({ ...options, server: { host: "127.0.0.1" } });
  await shows((await development.listen()).resolvedUrls?.local[0], "body");
  await development.close();
  await vite.build({ ...options, logLevel: "warn" });
  const built = await vite.preview({ ...options, preview: { host: "127.0.0.1" } });
  await shows(built.resolvedUrls?.local[0], "body");
  await built.close();
}

/**
 * @param {string | undefined} address
 * @param {string} selector
 */
async function shows(address, selector) {
  const page = await browser.newPage();
  await page.goto(String(address));
  await page.locator(selector, { hasText: ENERGY }).waitFor();
  await page.close();
}

function checkCrate() {
  say("The example of docs/api.md, with the crate as a git dependency");
  const manual = readFileSync(join(root, "docs/api.md"), "utf8");
  const block = (/** @type {string} */ language) =>
    manual.split(`\`\`\`${language}\n`)[1]?.split("```")[0] ?? "";
  const manifest = `[package]\nname = "example"\nedition = "2024"\n${block("toml")}`;
  const main = join(cwd, "rust/src/main.rs");
  mkdirSync(dirname(main), { recursive: true });
  writeFileSync(main, block("rust"));
  writeFileSync(join(cwd, "rust/Cargo.toml"), manifest.replace("<repository URL>", repository));
  run(["cargo", "run", "--quiet"], { cwd: join(cwd, "rust") });
}

// First, so that it meets the Rust that a user has, and not one that was installed for wasm.
if (isGit) checkCrate();
ensureToolchain();
install();
const browser = await launchChromium();
await checkCommand();
await checkImport();
await browser.close();
say("The package works");
