// The subcommands of `hodge-wave`, run as a user runs them.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import init, { readMesh, Simulation } from "../../package/node.js";
import { findLesson, sceneOf } from "../../www/scene/lessons.ts";
import { first, last, present } from "../page/records.ts";

await init();

const inProject = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const COMMAND = inProject("package/bin.js");
const LENS = inProject("tests/data/files/lens-regions-v41.msh");
const guide = readFileSync(inProject("docs/command.md"), "utf8");
const blockOf = (language: string) =>
  present(guide.match(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s"))?.[1]);
const SETUP = JSON.parse(blockOf("json"));

/** An empty folder with the guide's `scene.json`. */
class Folder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
    mkdirSync(path, { recursive: true });
    this.write("scene.json", SETUP);
  }

  write(name: string, contents: unknown): void {
    const text = typeof contents === "string" ? contents : JSON.stringify(contents);
    writeFileSync(join(this.path, name), text);
  }

  read(name: string): string {
    return readFileSync(join(this.path, name), "utf8");
  }

  results(): string[] {
    const folder = join(this.path, "results");
    return existsSync(folder) ? readdirSync(folder).sort() : [];
  }

  try(line: string, ...more: string[]) {
    const args = [COMMAND, ...line.split(" "), ...more];
    return spawnSync(process.execPath, args, { cwd: this.path, encoding: "utf8" });
  }

  run(line: string, ...more: string[]): string {
    const { status, stdout, stderr } = this.try(line, ...more);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** The rows of `energy.csv`, after a check that each has its whole frame. */
  records() {
    const rows = rowsOf(this.read("results/energy.csv"));
    const collection = this.read("results/fields.pvd");
    expect(collection).toMatch(/<\/Collection>\n<\/VTKFile>\n$/);
    const frames = [...collection.matchAll(/timestep="(.*?)".*file="(.*?)"/g)];
    expect(frames.map(([, t]) => t)).toEqual(rows.map(({ t }) => t));
    for (const [, , file] of frames) expect(this.read(`results/${file}`)).toMatch(/<\/VTKFile>\n$/);
    expect(this.results()).toHaveLength(frames.length + 2);
    return rows;
  }
}

const test = base.extend<{ folder: Folder }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright asks for this pattern.
  folder: ({}, use, info) => use(new Folder(info.outputPath("folder"))),
});

function rowsOf(csv: string): Record<string, string>[] {
  const [names = [], ...rows] = csv
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  for (const row of rows) expect(row).toHaveLength(names.length);
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [name, present(row[i])])));
}

test("a run records the library's energies and fields, at the start, in between and at the end", ({
  folder,
}) => {
  const boundary = [{ where: "x < 0.001", kind: "open", u: ["sin(9 (t - x))^3"] }];
  const setup = { ...SETUP, boundary };
  folder.write("scene.json", setup);
  folder.run("run scene.json --until 0.25 --every 0.1");
  const records = folder.records();
  expect(records.map(({ t }) => Number(t))).toEqual([0, 0.1, 0.2, 0.25]);

  const simulation = new Simulation(setup);
  simulation.step(25);
  for (const name of ["E", "H", "work", "lost"] as const) {
    expect(Number(last(records)[name]), name).toBeCloseTo(simulation.energies()[name], 12);
  }
  const frame = folder.read("results/fields_00003.vtu");
  expect(frame).toContain('format="binary"');
  expect(frame).toBe(new TextDecoder().decode(simulation.toBinaryVtu()));
});

test("a saved scene runs with its drawing and its probe, and without its rivals", ({ folder }) => {
  const { setup, sketch } = sceneOf(present(findLesson("sources")));
  const view = { probe: [0.25, 0.35] };
  folder.write("scene.json", { version: 1, setup, sketch, view, race: ["rk4"] });
  const { status, stderr } = folder.try("run scene.json --until 0.2 --no-fields");
  expect([status, folder.results()]).toEqual([0, ["energy.csv"]]);
  expect(stderr).toContain("without the rivals");
  const end = last(rowsOf(folder.read("results/energy.csv")));
  expect(Number(end.work)).toBeGreaterThan(0);
  expect(Math.abs(Number(end.probe_1))).toBeGreaterThan(0);
});

test("earlier results stay unless their replacement is asked for, and other files always do", ({
  folder,
}) => {
  folder.run("run scene.json --until 0.05");
  folder.run("matrices scene.json");
  folder.write("results/notes.txt", "mine");
  const before = [folder.results(), folder.read("results/energy.csv")];
  folder.write("faulty.json", { ...SETUP, source: ["x +"] });
  for (const [line, message] of [
    ["run scene.json --until 0.01", "--overwrite"],
    ["matrices scene.json", "--overwrite"],
    ["run faulty.json --until 0.01 --overwrite", "source[0]"],
  ] as const) {
    expect(folder.try(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(message) });
    expect([folder.results(), folder.read("results/energy.csv")]).toEqual(before);
  }

  folder.run("run scene.json --until 0.01 --overwrite");
  expect(folder.results().filter((name) => name.endsWith(".vtu"))).toHaveLength(2);
  expect(folder.results()).toEqual(expect.arrayContaining(["notes.txt", "mass_mu.mtx"]));
});

test("an interrupted run leaves whole files", async ({ folder }) => {
  test.skip(process.platform === "win32", "Windows has no such signal to send");
  const args = [COMMAND, ..."run scene.json --until 1e6 --every 5".split(" ")];
  const running = spawn(process.execPath, args, { cwd: folder.path });
  const ended = once(running, "exit");
  try {
    await expect.poll(() => folder.results(), { timeout: 60_000 }).toContain("fields_00002.vtu");
  } finally {
    running.kill("SIGINT");
  }
  expect(await ended).toEqual([130, null]);
  expect(folder.records().length).toBeGreaterThanOrEqual(3);
});

test("a run that blows up says why, and keeps its records", ({ folder }) => {
  folder.write("scene.json", { ...SETUP, integrator: "leapfrog", dt: 0.1 });
  const { status, stderr } = folder.try("run scene.json --until 100 --every 0.1");
  expect([status, stderr]).toEqual([1, expect.stringMatching(/blew up .* stability limit/)]);
  expect(folder.records().length).toBeGreaterThan(1);
});

test("a model is a surface, and a scene's periodic sides go over to a file's mesh", ({
  folder,
}) => {
  const model = inProject("tests/data/files/torus-binary.stl");
  folder.write("scene.json", { k: 1, degree: 1, dt: 0.1 });
  const rows = rowsOf(folder.run("modes scene.json --count 3 --mesh", model));
  expect(rows.filter(({ family }) => family === "harmonic")).toHaveLength(2);
  folder.write("scene.json", { k: 0, dt: 0.1, mesh: { n: 4, periodic: ["x"] } });
  expect(folder.try("modes scene.json --mesh", model).stderr).toContain("periodic");
});

test("modes prints the library's frequencies, on a mesh from a file with its regions", ({
  folder,
}) => {
  const medium = { regions: { "crown glass": { density: 2.25, speed: "2/3" } } };
  const setup = { k: 1, dt: 0.1, medium };
  folder.write("scene.json", setup);
  const rows = rowsOf(folder.run("modes scene.json --count 4 --mesh", LENS));
  const modes = new Simulation({ ...setup, mesh: readMesh(readFileSync(LENS)).mesh }).modes(4);
  expect(rows.map(({ family }) => family)).toEqual(modes.map(({ family }) => family));
  for (const [i, { frequency }] of modes.entries()) {
    expect(Number(rows[i]?.frequency)).toBeCloseTo(frequency, 10);
  }
});

test("a file's cells are curved, unless the scene asks for straight ones", ({ folder }) => {
  const file = join(LENS, "../../curved-meshes/disc-order4-v41-binary.msh");
  const [curved, straight] = [undefined, { curved: false }].map((mesh) => {
    folder.write("scene.json", { k: 0, degree: 4, dt: 0.1, mesh });
    return Number(rowsOf(folder.run("modes scene.json --count 1 --mesh", file))[0]?.frequency);
  });
  expect(curved).toBeCloseTo(4.80965, 3);
  expect(straight).toBeGreaterThan(5);
});

test("matrices writes the library's, to the last bit", ({ folder }) => {
  const setup = { k: 1, mesh: { n: 3 }, dt: 0.1, boundary: "open", medium: { density: "1 + x" } };
  folder.write("scene.json", setup);
  folder.run("matrices scene.json");
  const names = [];
  for (const [kind, ofFields] of Object.entries(new Simulation(setup).matrices())) {
    for (const [field, { rows, columns, indptr, indices, data }] of Object.entries(ofFields)) {
      names.push(`${kind}_${field}.mtx`);
      const [, ...lines] = folder.read(`results/${kind}_${field}.mtx`).trim().split("\n");
      const entries = Array.from(data, (value, entry) => {
        return [indptr.findIndex((start) => start > entry), indices[entry] + 1, value + 0];
      });
      const written = lines.map((line) => line.split(" ").map(Number));
      expect(written).toEqual([[rows, columns, data.length], ...entries]);
    }
  }
  expect(names).toHaveLength(7);
  expect(folder.results()).toEqual(names.sort());
});

test("each subcommand's help lists the options that the guide gives it", ({ folder }) => {
  const rows = [...guide.matchAll(/^\| `(--[\w-]+).*?` \| (.*?) \|/gm)];
  for (const name of ["run", "modes", "matrices"]) {
    const own = rows.filter(([, , of]) => of === "All" || of?.includes(name));
    const listed = folder.run(`${name} --help`).match(/(?<=^ {2})--[\w-]+/gm);
    expect(listed?.sort()).toEqual(own.map(([, option]) => option).sort());
    expect(folder.run(`--help ${name}`)).toBe(folder.run(`${name} -h`));
    expect(folder.run("--help")).toContain(`hodge-wave ${name} `);
  }
});

test("bad input gets one plain line, the exit code 1, and no files", ({ folder }) => {
  folder.write("broken.json", "{ k: ");
  folder.write("thin.json", { ...SETUP, medium: { density: "x - 0.5" } });
  folder.write("lost.json", { ...SETUP, medium: { regions: { "\u001b[2J": { density: 2 } } } });
  folder.write("tiny.json", { k: 0, degree: 1, mesh: { n: 2 }, dt: 1 });
  folder.write("course.json", { version: 1, lessons: [{ setup: SETUP }] });
  for (const [line, message] of [
    ["walk scene.json", 'no command "walk"'],
    ["run --until 1", "file is missing"],
    ["run scene.json", "--until is missing"],
    ["run scene.json --until soon", '--until: it is "soon"'],
    ["run scene.json --until -1", "does not begin with a dash"],
    ["run scene.json --until=-1", "--until: it is -1"],
    ["run scene.json --until 1 --every 1/0", "--every: it is 1/0"],
    ["run scene.json --until 1 --fast", "--fast"],
    ["run scene.json --until 1 --out scene.json", "not a folder"],
    ["run absent.json --until 1", "absent.json: there is no such file"],
    ["run broken.json --until 1", "broken.json: "],
    ["run course.json --until 1", "it is a course"],
    ["matrices thin.json", "medium.density"],
    ["matrices lost.json", "region"],
    ["modes scene.json --mesh scene.json", "scene.json: "],
    ["modes scene.json --count 101", "from 1 to 100"],
    ["modes tiny.json --count 2", "only 1 mode"],
  ] as const) {
    const { status, stdout, stderr } = folder.try(line);
    expect([status, stdout, folder.results()], line).toEqual([1, "", []]);
    expect(stderr, line).toMatch(/^hodge-wave: \P{Cc}*\n$/u);
    expect(stderr, line).toContain(message);
  }
});

test("the guide's Python plots the history, and finds the frequencies that modes prints", ({
  folder,
}) => {
  const python = (code: string) =>
    spawnSync("python3", ["-c", code], {
      cwd: folder.path,
      encoding: "utf8",
      env: { ...process.env, MPLBACKEND: "Agg", MPLCONFIGDIR: folder.path },
    });
  test.skip(python("import matplotlib, numpy, scipy").status !== 0, "Python lacks the packages");
  const lines = present(blockOf("sh").match(/(?<=^npx hodge-wave ).*/gm));
  const modes = rowsOf(last(lines.map((line) => folder.run(line))));

  const { status, stdout, stderr } = python(blockOf("python"));
  expect(status, stderr).toBe(0);
  expect(first(folder.read("energy.png").split("\r"))).toContain("PNG");
  const frequencies = stdout.split(" ").map(Number);
  expect(frequencies).toEqual(modes.map(({ frequency }) => expect.closeTo(Number(frequency), 9)));
});
