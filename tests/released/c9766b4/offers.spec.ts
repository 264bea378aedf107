// What users stored with release c9766b4, and the names by which they call on it. Its own page saved
// the files in scenes/, and wrote the links, the snippets and the figures in runs.json.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readJson, root } from "../../../scripts/lib/project.js";
import { fromFile, toFile } from "../../../www/scene/file.ts";
import { asksToEmbed, fromLink } from "../../../www/scene/link.ts";
import type { Scene } from "../../../www/scene/scene.ts";
import { first, last, present } from "../../page/records.ts";
import { ADDRESS, expect, test } from "../../page/support.ts";

type Figure = "t" | "E" | "H" | "work" | "lost";

interface Run {
  name: string;
  link: string;
  snippet: string;
  /** The cells and the unknowns, as Settings gives them. */
  size: string;
  steps: number;
  /** Each runner's line of the energy history after those steps. */
  end: ({ integrator: string } & Record<Figure, number>)[];
}

interface Names {
  lessons: string[];
  commands: string[];
  /** What may follow each of these commands. */
  arguments: Record<string, string[]>;
  /** Those of `npx hodge-wave`. */
  flags: string[];
  built: string[];
}

const FOLDER = "tests/released/c9766b4";
const RUNS: Run[] = readJson(`${FOLDER}/runs.json`);
const NAMES: Names = readJson(`${FOLDER}/names.json`);
/** That of the reference cases in tests/data. */
const TOLERANCE = 1e-8;

function savedAgain(scene: Scene | undefined): unknown {
  return JSON.parse(toFile(present(scene)));
}

function fragmentOf(snippet: string): string {
  return present(/src="hodge-wave\.html(#.*?)"/.exec(snippet)?.[1]);
}

for (const { name, link, snippet, size, steps, end } of RUNS) {
  test(`${name}: the file, the link and the embed hold the whole scene`, async () => {
    const file = readFileSync(join(root, FOLDER, `scenes/${name}.json`));
    const scene = savedAgain(fromFile(file));
    expect(scene).toMatchObject(JSON.parse(String(file)));
    expect(savedAgain(await fromLink(link))).toEqual(scene);
    expect(savedAgain(await fromLink(fragmentOf(snippet)))).toEqual(scene);
    expect([link, fragmentOf(snippet)].map(asksToEmbed)).toEqual([false, true]);
  });

  test(`${name}: it runs as it did in the release`, async ({ page, user }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await page.goto(ADDRESS + link);
    await user.press("Settings");
    await expect(page.getByRole("complementary")).toContainText(size);
    for (let step = 0; step < steps; step++) await user.step();

    const lines = (await user.history()).slice(-end.length);
    expect(lines.map((line) => line.integrator)).toEqual(end.map((line) => line.integrator));
    for (const [runner, then] of end.entries()) {
      const now = present(lines[runner]);
      const sizes = { t: then.t, E: then.E, H: then.H, work: then.E ** 2, lost: then.E ** 2 };
      for (const figure of Object.keys(sizes) as Figure[]) {
        const change = Math.abs(Number(now[figure]) - then[figure]) / sizes[figure];
        expect(change, `${figure} of ${then.integrator}`).toBeLessThan(TOLERANCE);
      }
    }
  });
}

test("a snippet plays in its frame", async ({ page, user }) => {
  await user.openPaused("energy");
  const snippet = last(RUNS).snippet.replace("hodge-wave.html", ADDRESS);
  await page.evaluate((html) => document.body.insertAdjacentHTML("afterbegin", html), snippet);
  const frame = page.frameLocator("iframe");
  // That scene keeps its energy, which the plot gives as ½E².
  const energy = first(last(RUNS).end).E ** 2 / 2;
  await expect(frame.locator(".plot.energy")).toContainText(energy.toPrecision(10));
  await expect(frame.getByRole("button", { name: "Settings" })).toBeHidden();
  await frame.getByRole("button", { name: "Play" }).click();
  await expect(frame.getByRole("button", { name: "Pause" })).toBeVisible();
});

test("each lesson opens by its name, and as an embed", async () => {
  for (const name of NAMES.lessons) {
    for (const parameters of ["v=1&", "v=1&embed=1&", "v=1&embed=0&", ""]) {
      const link = `#${parameters}lesson=${name}`;
      expect((await fromLink(link))?.lesson).toBe(name);
      expect(asksToEmbed(link)).toBe(parameters.includes("embed=1"));
    }
  }
  await expect(fromLink("#v=1&scene=file")).rejects.toThrow("file");
});

test("the npm commands are there, and take their arguments", () => {
  const scripts: Record<string, string> = readJson("package.json").scripts;
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(NAMES.commands));
  for (const [call, names] of Object.entries(NAMES.arguments)) {
    const [command = "", ...before] = call.split(" ");
    const script = present(scripts[command]).split(" ").slice(1);
    // A script names the first argument that it does not know, before it does anything.
    const args = [...script, ...before, ...names, "unknown"];
    const { stderr } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
    expect(stderr).toMatch(/There is no \w+ "unknown"/);
  }
});

test("the command takes its flags, and the build leaves its files", () => {
  const args = [readJson("package.json").bin["hodge-wave"], ...NAMES.flags];
  const { stdout } = spawnSync(process.execPath, args, { cwd: root, encoding: "utf8" });
  expect(stdout).toMatch(/^Usage: hodge-wave/);
  expect(NAMES.built.filter((file) => existsSync(join(root, file)))).toEqual(NAMES.built);
});
