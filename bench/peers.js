// The programs that are timed, each in a process of its own and on one thread.

import { join } from "node:path";
import { root } from "../scripts/lib/project.js";
import { attempt, fail, isWindows, output, run, say, which } from "../scripts/lib/shell.js";

const PEER_PACKAGES = ["ngsolve", "scipy", "cvxopt"];

/** @typedef {Record<string, unknown>} Sample One line that a timing program prints. */

/** Gives the path of a Python that has the peers. */
export function ensurePeers() {
  const folder = join(root, "target/bench-venv");
  const python = join(folder, isWindows ? "Scripts/python.exe" : "bin/python");
  if (attempt([python, "-c", `import ${PEER_PACKAGES.join(", ")}`], { stdio: "ignore" })) {
    return python;
  }
  const systemPython = which("python3", "python");
  if (!systemPython) {
    fail("The peers need Python 3.");
  }
  say(`Installing the peers into ${folder}`);
  run([systemPython, "-m", "venv", folder]);
  run([python, "-m", "pip", "install", "--quiet", ...PEER_PACKAGES]);
  return python;
}

/**
 * @param {string[]} command
 * @returns {Sample[]}
 */
export function samplesOf(command) {
  const env = {
    ...process.env,
    OMP_NUM_THREADS: "1",
    OPENBLAS_NUM_THREADS: "1",
    PYTHONDONTWRITEBYTECODE: "1",
  };
  const lines = output(command, { env }).split("\n");
  return lines.map((line) => JSON.parse(line));
}
