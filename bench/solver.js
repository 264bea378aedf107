// The solver against the native peers. Each round times all of them, so that noise meets them alike.

import { join } from "node:path";
import { attempt, fail, output, root, run, say, which } from "../scripts/lib/shell.js";

const SIZES = [16, 64, 128, 256];
const ROUNDS = 3;

/** @typedef {{ peer: string, n: number } & Record<string, number>} Sample */

function ensurePeers() {
  const folder = join(root, "target/bench-venv");
  const python = join(folder, process.platform === "win32" ? "Scripts/python.exe" : "bin/python");
  if (attempt([python, "-c", "import ngsolve, scipy, cvxopt"], { stdio: "ignore" })) return python;
  say(`Installing the peers into ${folder}`);
  run([which("python3", "python") ?? fail("The peers need Python 3."), "-m", "venv", folder]);
  run([python, "-m", "pip", "install", "--quiet", "ngsolve", "scipy", "cvxopt"]);
  return python;
}

/**
 * @param {string[]} command
 * @returns {Sample[]}
 */
function samplesOf(command) {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1" };
  const lines = output(command, { env }) ?? fail(`This failed: ${command.join(" ")}`);
  return lines.split("\n").map((line) => JSON.parse(line));
}

/** @param {number[]} values */
export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? Number.NaN;
}

/** @returns {import("./run.js").Target[]} */
export function timeSolver() {
  const python = ensurePeers();
  /** @type {Sample[]} */
  const samples = [];
  for (let round = 1; round <= ROUNDS; round++) {
    say(`Round ${round} of ${ROUNDS}`);
    for (const n of SIZES) {
      samples.push(...samplesOf([process.execPath, "bench/wasm-step.js", `${n}`]));
      // The peers take minutes at the largest size.
      if (round > 1 && n === SIZES.at(-1)) continue;
      samples.push(...samplesOf([python, "bench/native_step.py", `${n}`]));
    }
  }
  /** @type {(peer: string, n: number, key: string) => number[]} */
  const all = (peer, n, key) =>
    samples.filter((one) => one.peer === peer && one.n === n).map((one) => Number(one[key]));
  /** @type {(peer: string, n: number, key: string) => number} */
  const of = (peer, n, key) => Number(median(all(peer, n, key)).toPrecision(3));
  /** @type {(n: number, key: string) => number} */
  const lead = (n, key) =>
    Math.min(of("ngsolve", n, key), of("cholmod", n, key)) / of("wasm", n, key);

  for (const key of ["step_ms", "setup_ms"]) {
    say(`${key}, medians`);
    const row = (/** @type {number} */ n) => ({
      unknowns: all("wasm", n, "unknowns")[0],
      ...Object.fromEntries(["wasm", "cholmod", "ngsolve"].map((peer) => [peer, of(peer, n, key)])),
      "times faster": Number(lead(n, key).toPrecision(3)),
    });
    console.table(Object.fromEntries(SIZES.map((n) => [`n = ${n}`, row(n)])));
  }
  const worst = (/** @type {string} */ key) =>
    Math.max(...SIZES.flatMap((n) => all("wasm", n, key)));
  const source = Math.max(...SIZES.map((n) => of("wasm", n, "source_share")));
  const growth = of("wasm", 256, "step_ms") / of("wasm", 64, "step_ms");
  const [{ seconds } = { seconds: Number.NaN }] = samplesOf([process.execPath, "bench/cases.js"]);
  return [
    { name: "Step at n = 128, times faster", value: lead(128, "step_ms"), atLeast: 2 },
    { name: "Step at n = 64, times faster", value: lead(64, "step_ms"), atLeast: 1.5 },
    { name: "Set-up at n = 128, times faster", value: lead(128, "setup_ms"), atLeast: 2 },
    { name: "Step at n = 256 over n = 64", value: growth, atMost: 25 },
    { name: "Memory at n = 256, MB", value: of("wasm", 256, "megabytes"), atMost: 600 },
    { name: "Memory gained while stepping, MB", value: worst("gained"), atMost: 0 },
    { name: "A separable source adds, %", value: 100 * source, atMost: 25 },
    { name: "Drift of E", value: worst("energy_drift"), atMost: 1e-13 },
    { name: "The 56 reference cases, s", value: Number(seconds), atMost: 45 },
  ];
}
