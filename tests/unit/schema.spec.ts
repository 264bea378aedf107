// What a stored scene may hold, and what is said of one that holds something else.

import { expect, test } from "@playwright/test";
import { DEFAULT_VIEW } from "../../www/scene/defaults.ts";
import { readScene } from "../../www/scene/stored/schema.ts";

const setup = { k: 0, mesh: { n: 4 }, dt: 0.1 };
const VIEW_KEYS =
  "field, mesh, surface, levels, slice, camera, up, zoom, speed, scale, energy, rival, probe, line";
const RIVAL_NAMES =
  '"crank-nicolson", "crank-nicolson-4", "backward-euler", "forward-euler", "leapfrog", "rk4", "nodal"';

/** By its message, a scene that is refused. The limits are those of `docs/formats.md`. */
const REFUSED: Record<string, unknown> = {
  "the scene: it is []; it must be an object": [],
  "setup: it is null; it must be an object": { setup: null },
  'version: it is "1"; it must be 1': { version: "1", setup },
  "version: it is 0; it must be 1": { version: 0, setup },
  "it is from a newer version of Hodge wave (format 2); this one reads format 1": {
    version: 2,
    setup,
    medium: {},
  },
  'unknown key "veiw"; the keys are version, setup, sketch, race, view, card, lesson, stock, otherKinds, otherDimension':
    {
      setup,
      veiw: {},
    },
  'race: it is "rk4"; it must be a list of integrators': { setup, race: "rk4" },
  [`race[1]: it is "rk5"; it must be one of ${RIVAL_NAMES}`]: { setup, race: ["rk4", "rk5"] },
  "lesson: it is 3; it must be the name of a lesson": { setup, lesson: 3 },
  "view: it is []; it must be an object": { setup, view: [] },
  [`unknown key "view.tilt"; the keys are ${VIEW_KEYS}`]: { setup, view: { tilt: 2 } },
  [`unknown key "view.toString"; the keys are ${VIEW_KEYS}`]: { setup, view: { toString: 2 } },
  "view.mesh: it is 1; it must be one of true, false": { setup, view: { mesh: 1 } },
  "view.speed: it is 65; it must be a number from 0.0625 to 64": { setup, view: { speed: 65 } },
  'view.speed: it is "2"; it must be a number from 0.0625 to 64': { setup, view: { speed: "2" } },
  "view.camera[1]: it is 91; it must be a number from -90 to 90": {
    setup,
    view: { camera: [0, 91] },
  },
  "view.probe: it is [1,2,3,4]; it must be a list of two or three numbers": {
    setup,
    view: { probe: [1, 2, 3, 4] },
  },
  "view.line: it is [[0,1],[0,1]]; it must be two points that differ": {
    setup,
    view: {
      line: [
        [0, 1],
        [0, 1],
      ],
    },
  },
  "view.zoom: it is 9; it must be a number from 0.5 to 8": { setup, view: { zoom: 9 } },
  'view.slice.axis: it is "w"; it must be one of "x", "y", "z"': {
    setup,
    view: { slice: { axis: "w" } },
  },
  "view.slice.share: it is 2; it must be a number from 0 to 1": {
    setup,
    view: { slice: { share: 2 } },
  },
};

test("a refusal names the field, its value and what is allowed", () => {
  for (const [message, stored] of Object.entries(REFUSED)) {
    expect(() => readScene(stored)).toThrow(new Error(message));
  }
});

test("null counts as absent", () => {
  const stored = {
    version: null,
    setup: { ...setup, degree: null, mesh: { n: 4, shape: null } },
    race: null,
    view: { field: null, slice: null, camera: null, rival: null, probe: null },
    lesson: null,
    stock: null,
  };
  const stock = ["define", "initial", "source", "exact"];
  expect(readScene(stored)).toEqual({ setup, race: [], view: DEFAULT_VIEW, stock });
});

test("an integrator that is listed twice races once", () => {
  expect(readScene({ setup, race: ["rk4", "leapfrog", "rk4"] }).race).toEqual(["rk4", "leapfrog"]);
});
