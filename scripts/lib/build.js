// The wasm package in pkg/, and the page in dist/.

import { copyFileSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { fail, root, run, say } from "./shell.js";
import { ensureToolchain, packageCommand } from "./toolchain.js";

const MOST_KILOBYTES = 500;

export function build() {
  ensureToolchain();
  say("Building the solver");
  run(["wasm-pack", "build", "--target", "web", "--release", "--no-pack", "--mode", "no-install"]);
  // It would keep pkg/ out of the npm package.
  rmSync(join(root, "pkg/.gitignore"), { force: true });

  say("Building the page");
  run([...packageCommand("vite", "vite"), "build", "--logLevel", "warn"]);
  const page = join(root, "dist/index.html");
  copyFileSync(page, join(root, "dist/hodge-wave.html"));
  const kilobytes = Math.ceil(gzipSync(readFileSync(page)).length / 1000);
  if (kilobytes > MOST_KILOBYTES)
    fail(`The page is ${kilobytes} KB gzipped, over ${MOST_KILOBYTES}.`);
  say(`dist/hodge-wave.html is ${kilobytes} KB gzipped`);
}
