// Samples of a costly test's cases. Each commit draws its own, so that no case is always left out.
//
// `TEST_SEED` repeats a sample, and `ALL_CASES` takes every case. `tests/rust/sample.rs` does the same
// for the crate's tests.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";

/** What should vary within a sample, such as `{ k: 1, boundary: "natural" }`. */
type Traits = Record<string, unknown>;

function commit(): string | undefined {
  const git = spawnSync("git", ["rev-parse", "HEAD"], { encoding: "utf8" });
  return git.status === 0 ? git.stdout.slice(0, 8) : undefined;
}

/** The seed outside git: the number of days since 1970. */
function day(): string {
  return String(Math.floor(Date.now() / 86_400_000));
}

// Playwright's workers inherit it, so they all draw the same sample.
process.env.TEST_SEED ||= commit() ?? day();
export const SEED = process.env.TEST_SEED;

/** The cases that this run takes: at least `count`, and among them every value of every trait. */
export function sample<T>(count: number, cases: readonly T[], traitsOf: (item: T) => Traits): T[] {
  if (cases.length === 0) throw new Error("There are no cases.");
  return process.env.ALL_CASES ? [...cases] : cover(SEED, count, cases, traitsOf);
}

/** Pairs that hold every row and every column. */
export function paired<A, B>(rows: readonly A[], columns: readonly B[]): [A, B][] {
  const pairs = rows.flatMap((row) => columns.map((column): [A, B] => [row, column]));
  return sample(1, pairs, ([row, column]) => ({ row, column }));
}

/**
 * Each next case brings the most new traits, and then the rarest ones. So costly traits come up about
 * equally often for every seed. The seed breaks ties, and any case can come first.
 */
export function cover<T>(
  seed: string,
  count: number,
  cases: readonly T[],
  traitsOf: (item: T) => Traits,
): T[] {
  const left = cases.map((item, index) => ({
    item,
    traits: Object.entries(traitsOf(item)).map((trait) => JSON.stringify(trait)),
    rank: createHash("sha256").update(`${seed} ${index}`).digest().readUInt32BE(),
  }));
  const used: string[] = [];
  const news = (traits: string[]) => traits.filter((trait) => !used.includes(trait)).length;
  const uses = (traits: string[]) => used.filter((trait) => traits.includes(trait)).length;
  const taken: T[] = [];
  while (true) {
    left.sort((a, b) => {
      return news(b.traits) - news(a.traits) || uses(a.traits) - uses(b.traits) || a.rank - b.rank;
    });
    const next = left.shift();
    if (!next || (taken.length >= count && news(next.traits) === 0)) return taken;
    used.push(...next.traits);
    taken.push(next.item);
  }
}
