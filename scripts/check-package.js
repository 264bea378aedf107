// Uses the package as others will, in an empty folder: from a tarball, or with --git from this
// repository's last commit, where it also tries the crate as a git dependency.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./lib/browsers.js";
import { ensurePackages, packageCommand } from "./lib/packages.js";
import { findIn, readText, root } from "./lib/project.js";
import { ensureRust } from "./lib/rust.js";
import { output, run, say } from "./lib/shell.js";

/** @typedef {import("@playwright/test").Browser} Browser */

/**
 * E in the lesson with the huge step, and in tests/consumer. It is NGSolve's figure for
 * "energy-k1-trimmed2-n16-down-essential" in tests/data/cases.json.
 */
const ENERGY = "1.959935156";
const LOOPBACK = { host: "127.0.0.1" };

const isGit = process.argv.includes("--git");
const repository = pathToFileURL(resolve(root)).href;
const cwd = mkdtempSync(join(tmpdir(), "hodge-wave-"));
process.on("exit", () => rmSync(cwd, { recursive: true, force: true }));
/** @type {import("vite").InlineConfig} */
const VITE_OPTIONS = { root: cwd, configFile: false, server: LOOPBACK, preview: LOOPBACK };

/** Packs what `npm run build` has left, and gives the tarball's path from the empty folder. */
function pack() {
  const report = output(["npm", "pack", "--ignore-scripts", "--json", "--pack-destination", cwd]);
  const [{ filename }] = JSON.parse(report);
  return `./${filename}`;
}

function install() {
  cpSync(join(root, "tests/consumer"), cwd, { recursive: true });
  writeFileSync(join(cwd, "package.json"), '{ "type": "module" }');
  const npmInstall = ["npm", "install", "--no-audit", "--no-fund"];
  if (isGit) {
    say(`Installing from ${repository}`);
    run([...npmInstall, `git+${repository}`, "--ignore-scripts=false"], { cwd });
  } else {
    say("Installing from a tarball");
    // Without scripts, nothing can call for Rust.
    run([...npmInstall, pack(), "--ignore-scripts"], { cwd });
  }
}

/**
 * @param {Browser} browser
 * @param {string | undefined} address
 * @param {string} selector
 */
async function checkShowsEnergy(browser, address, selector) {
  assert(address, "the server gives no address");
  const page = await browser.newPage();
  await page.goto(address);
  await page.locator(selector, { hasText: ENERGY }).waitFor();
  await page.close();
}

/** @param {import("node:stream").Readable} printed What the server prints. */
async function readAddress(printed) {
  for await (const line of createInterface(printed)) {
    const address = line.match(/http:\/\/127\.0\.0\.1:\d+\//)?.[0];
    if (address) {
      return address;
    }
  }
  throw new Error("the server ended without giving its address");
}

/** @param {string[]} args */
function hodgeWave(...args) {
  return output(["npm", "exec", "--no", "--", "hodge-wave", ...args], { cwd });
}

function checkSubcommands() {
  say("npx hodge-wave run, matrices and modes");
  writeFileSync(join(cwd, "scene.json"), findIn("docs/command.md", /^(\{ "k".*)$/m));
  hodgeWave("run", "scene.json", "--until", "0.1", "--every", "1");
  hodgeWave("matrices", "scene.json");
  assert.deepEqual(readdirSync(join(cwd, "results")).sort(), [
    ...["d_mu.mtx", "energy.csv", "fields.pvd", "fields_00000.vtu", "fields_00001.vtu"],
    ...["mass_mu.mtx", "mass_omega.mtx"],
  ]);
  assert.match(hodgeWave("modes", "scene.json"), /^mode,frequency.*\n1,\d/);
}

/** @param {Browser} browser */
async function checkCommand(browser) {
  say("npx hodge-wave");
  assert.match(hodgeWave("-h"), /^Usage/);
  const script = join(cwd, "node_modules/hodge-wave/package/bin.js");
  const server = spawn(process.execPath, [script, "--port", "0"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const address = await readAddress(server.stdout);
    await checkShowsEnergy(browser, `${address}#v=1&lesson=huge-step`, ".plot.energy .note");
  } finally {
    server.kill();
  }
}

function checkInNode() {
  say("In Node, with types");
  assert.equal(output([process.execPath, "energy.js"], { cwd }), ENERGY);
  for (const project of ["tsconfig.json", "tsconfig.without-dom.json"]) {
    run([...packageCommand("typescript", "tsc"), "--project", project], { cwd });
  }
}

function checkReleasedPrograms() {
  say("The programs written against each release");
  const folder = join(cwd, "released");
  cpSync(join(root, "tests/released"), folder, { recursive: true });
  run(packageCommand("typescript", "tsc"), { cwd: folder });
  for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    if (file.endsWith(".js")) {
      run([process.execPath, file], { cwd: folder });
    }
  }
}

/**
 * @param {Browser} browser
 * @param {import("vite").ViteDevServer | import("vite").PreviewServer} server It is closed afterwards.
 */
async function checkServed(browser, server) {
  await checkShowsEnergy(browser, server.resolvedUrls?.local[0], "body");
  await server.close();
}

/** @param {Browser} browser */
async function checkUnderVite(browser) {
  say("Under Vite");
  const development = await vite.createServer(VITE_OPTIONS);
  await checkServed(browser, await development.listen());
  await vite.build({ ...VITE_OPTIONS, logLevel: "warn" });
  await checkServed(browser, await vite.preview(VITE_OPTIONS));
}

/**
 * Bundles the example of docs/api.md by its command, and runs the bundle in Node and in a page.
 * @param {Browser} browser
 */
async function checkUnderEsbuild(browser) {
  say("Under esbuild");
  const folder = join(cwd, "bundled");
  const loading = findIn("docs/api.md", /^(import init.*\nimport wasm .*\nawait init.*)$/m);
  const command = findIn("docs/api.md", /^npx (esbuild .*)$/m).split(" ");
  const program = readText("tests/consumer/energy.js");
  mkdirSync(folder);
  writeFileSync(join(folder, "main.js"), program.replace(/^import .*init\(\);$/ms, loading));
  writeFileSync(join(folder, "index.html"), '<script type="module" src="bundle.js"></script>');
  const esbuild = ["npm", "exec", "--no", "--prefix", root, "--", ...command];

  run([...esbuild, "--platform=node"], { cwd: folder });
  assert.equal(output([process.execPath, "bundle.js"], { cwd: folder }), ENERGY);

  run(esbuild, { cwd: folder });
  await checkServed(browser, await vite.preview({ ...VITE_OPTIONS, build: { outDir: folder } }));
}

/**
 * The first block of code in a language in docs/api.md.
 * @param {string} language
 */
function exampleIn(language) {
  const fence = "```";
  return findIn("docs/api.md", new RegExp(`${fence}${language}\n(.*?)${fence}`, "s"));
}

function checkCrate() {
  say("The example of docs/api.md, with the crate as a git dependency");
  const crate = join(cwd, "rust");
  const dependencies = exampleIn("toml").replace("<repository URL>", repository);
  const manifest = `[package]\nname = "example"\nedition = "2024"\n${dependencies}`;
  mkdirSync(join(crate, "src"), { recursive: true });
  writeFileSync(join(crate, "Cargo.toml"), manifest);
  writeFileSync(join(crate, "src/main.rs"), exampleIn("rust"));
  run(["cargo", "run", "--quiet"], { cwd: crate });
}

ensurePackages();
const vite = await import("vite");
if (isGit) {
  ensureRust();
  checkCrate();
}
install();
checkInNode();
checkReleasedPrograms();
checkSubcommands();
const browser = await launchChromium();
await checkCommand(browser);
await checkUnderVite(browser);
await checkUnderEsbuild(browser);
await browser.close();
say("The package works");
