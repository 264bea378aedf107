// Times the shipped solver beside the native peers, and then the page. `docs/performance.md` explains
// the figures. Names on the command line choose among the parts: npm run bench -- solver

import { cpus } from "node:os";
import { build } from "../scripts/lib/build.js";
import { fail, say } from "../scripts/lib/shell.js";
import { timePage } from "./page.js";
import { timeSolver } from "./solver.js";

/** @typedef {{ name: string, value: number, atLeast?: number, atMost?: number }} Target */

const PARTS = { solver: timeSolver, page: timePage };
const chosen = process.argv.slice(2);
if (chosen.some((name) => !Object.hasOwn(PARTS, name))) fail("The parts are solver and page.");

build();
say(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
/** @type {Target[]} */
const targets = [];
for (const [name, time] of Object.entries(PARTS)) {
  if (chosen.length === 0 || chosen.includes(name)) targets.push(...(await time()));
}

const rows = targets.map(({ name, value, atLeast = 0, atMost = Number.POSITIVE_INFINITY }) => {
  const target = atLeast ? `≥ ${atLeast}` : `≤ ${atMost}`;
  const met = value >= atLeast && value <= atMost;
  if (!met) process.exitCode = 1;
  return [name, { measured: Number(value.toPrecision(3)), target, met }];
});
console.table(Object.fromEntries(rows));
