// Times the shipped solver and its modes beside the native peers, then the page, and then the largest solids.
// `docs/performance.md` explains the figures. Names on the command line choose among the parts:
// npm run bench -- solver

import { cpus } from "node:os";
import { build } from "../scripts/lib/build.js";
import { chooseParts, say } from "../scripts/lib/shell.js";
import { judge } from "./figures.js";
import { measureLimits } from "./limits.js";
import { timeModes } from "./modes.js";
import { timePage } from "./page.js";
import { timeSolver } from "./solver.js";

/** @typedef {import("./figures.js").Target} Target */

/** @type {Record<string, () => Target[] | Promise<Target[]>>} */
const PARTS = { solver: timeSolver, modes: timeModes, page: timePage, limits: measureLimits };

const parts = chooseParts(PARTS, "part");
build();
say(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);

/** @type {Record<string, ReturnType<typeof judge>>} */
const table = {};
for (const time of parts.values()) {
  for (const target of await time()) {
    const row = judge(target);
    table[target.name] = row;
    if (!row.met) {
      process.exitCode = 1;
    }
  }
}
console.table(table);
