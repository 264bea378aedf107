// Files and links that have been through an editor, a mail or another program.

import { expect, test } from "@playwright/test";
import fc from "fast-check";
import init, { Simulation } from "../../package/node.js";
import { fromFile, isMesh } from "../../www/scene/file.ts";
import { LESSONS, sceneOf } from "../../www/scene/lessons.ts";
import { asksToEmbed, fromLink, toLink } from "../../www/scene/link.ts";
import { present } from "../page/records.ts";

fc.configureGlobal({ seed: 1, numRuns: 1000 });

test.beforeAll(() => init());

const EDITED = `// A drum, see http://example.org
{
  "setup": {
    "k": 0, "dt": 0.1, /* long */ "family": "Full", "integrator": " Crank–Nicolson 4 ",
    "mesh": { "shape": "L-Shape", "n": 2, "diagonal": "UP", },
    "define": { "A": 2, "a": "A x" },
    "initial": { "mu": ["a /* no comment */",] }, // at rest
  },
  "race": ["RK4", "rk4", "backward_euler"],
  "view": { "field": "U" },
}`;

test("a scene may have comments, trailing commas and choices in any letter case", () => {
  expect(isMesh("drum.geo", Buffer.from(EDITED))).toBe(false);
  const { setup, race, view } = fromFile(Buffer.from(EDITED));
  expect(setup).toEqual({
    k: 0,
    dt: 0.1,
    family: "full",
    integrator: "crank-nicolson-4",
    mesh: { shape: "l-shape", n: 2, diagonal: "up" },
    define: { A: 2, a: "A x" },
    initial: { mu: ["a /* no comment */"] },
  });
  expect(race).toEqual(["rk4", "backward-euler"]);
  expect(view.field).toBe("u");
});

test("any other fault in the JSON is told with its line", () => {
  for (const [right, wrong, message] of [
    ['"n": 2,', '"n": 2', 'line 5, at "diagonal": a comma is missing'],
    [
      '"dt": 0.1',
      '"dt": .1',
      'line 4, at ".1": keys and text need straight double quotes, and a number',
    ],
    ['"view"', "view", 'line 10, at "view": keys and text need straight double quotes'],
    ['"A x"', String.raw`"\pi x"`, "a backslash in quotes must be doubled"],
    ['"U" },\n}', '"U" }', "line 10, at the end: a } is missing"],
  ] as const) {
    const text = EDITED.replace(right, wrong).replaceAll("\n", "\r\n");
    expect(() => fromFile(Buffer.from(text))).toThrow(message);
  }
});

test("a damaged file is a scene or is refused for a known cause", () => {
  const known = /: line \d+, at |: it is .*; it must be |^unknown key |not a Gmsh mesh file, but/s;
  const outcomes = new Set<string>();
  const law = fc.property(fc.nat(EDITED.length), fc.string({ maxLength: 3 }), (place, text) => {
    try {
      fromFile(Buffer.from(EDITED.slice(0, place) + text + EDITED.slice(place + 1)));
      outcomes.add("opened");
    } catch (error) {
      outcomes.add("refused");
      expect((error as Error).message).toMatch(known);
    }
  });
  fc.assert(law);
  expect(outcomes).toEqual(new Set(["opened", "refused"]));
});

test("a mesh of another format is named, by its contents or else by its ending", () => {
  expect(() => fromFile(Buffer.from("OFF\n3 1 0\n"), "mesh.txt")).toThrow("an OFF file");
  for (const ending of "mesh vtk vtu obj off stl vol xml xdmf node neu".split(" ")) {
    const opening = () => fromFile(Buffer.from([1, 2, 3]), `Plate.${ending.toUpperCase()}`);
    expect(opening).toThrow(new RegExp(`\\(\\.${ending}\\).*Convert`));
  }
});

test("a link opens with a sentence's punctuation after it, and with &amp;", async () => {
  const race = present(await fromLink("#v=1&lesson=race"));
  for (const end of [
    "race.",
    "race).",
    "race,",
    "race%22",
    "race%20",
    "Race!",
    "race>",
    "race?from=mail",
  ]) {
    expect(await fromLink(`#v=1&lesson=${end}`)).toEqual(race);
  }
  const edited = present(await toLink({ ...race, race: ["rk4"] }, { embed: true }));
  for (const ampersand of ["&amp;", "&amp;amp;", "&#38;"]) {
    const escaped = `${edited.replaceAll("&", ampersand)}.`;
    expect(await fromLink(escaped)).toEqual(await fromLink(edited));
    expect(asksToEmbed(escaped)).toBe(true);
  }
});

test("no lesson gets a warning", () => {
  expect(LESSONS.length).toBeGreaterThan(0);
  for (const lesson of LESSONS) {
    const simulation = new Simulation(sceneOf(lesson).setup);
    simulation.step(20);
    expect(simulation.warnings, lesson.id).toEqual([]);
    simulation.free();
  }
});
