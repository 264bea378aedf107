// Where a point of the domain shows, and which point a click means.

import { expect, test } from "@playwright/test";
import type { Axis, Coordinates } from "../../www/scene/setup.ts";
import { FlatLayout } from "../../www/views/field/flat/layout.ts";
import { Camera, turned } from "../../www/views/field/lit/camera.ts";
import { type Domain, type PlaneMap, sliceOf } from "../../www/views/field/plane-map.ts";
import { Track } from "../../www/views/field/stage/track.ts";

const DOMAIN: Domain = {
  manifold: "plane",
  bounds: [
    [10, 20, 0],
    [14, 22, 0],
  ],
  radius: Math.sqrt(5),
};
/** A box of 4 × 4 × 2. */
const SOLID: Domain = {
  manifold: "solid",
  bounds: [
    [10, 20, 30],
    [14, 24, 32],
  ],
  radius: 3,
};
/** A point of each slice that lies a quarter of the way through it. */
const IN_SLICE: [Axis, Coordinates][] = [
  ["x", [11, 23, 31.5]],
  ["y", [13.5, 21, 30.25]],
  ["z", [10.5, 23, 30.5]],
];
const CANVAS = { width: 800, height: 600 };

function near(right: number, down: number) {
  return { right: expect.closeTo(right, 12), down: expect.closeTo(down, 12) };
}

function nearPoint(point: Coordinates) {
  return point.map((coordinate) => expect.closeTo(coordinate, 12));
}

test("seen from above, the domain is centred and its diagonal nearly fills the shorter side", () => {
  const camera = new Camera({ camera: [0, 90], zoom: 1 }, CANVAS, DOMAIN);
  const pixelsPerUnit = (0.98 * CANVAS.height) / Math.hypot(4, 2);
  expect(camera.placeOf([12, 21, 0])).toEqual(near(0.5, 0.5));
  expect(camera.placeOf([14, 22, 0])).toEqual(
    near(0.5 + (2 * pixelsPerUnit) / CANVAS.width, 0.5 - pixelsPerUnit / CANVAS.height),
  );
});

test("a click on the surface means the point that shows there, from any side", () => {
  for (const azimuth of [-180, -30, 0, 77]) {
    for (const elevation of [5, 35, 90]) {
      const camera = new Camera({ camera: [azimuth, elevation], zoom: 1 }, CANVAS, DOMAIN);
      const point = camera.pointAt(camera.placeOf([10.5, 21.75, 0]));
      expect(point).toEqual(nearPoint([10.5, 21.75, 0]));
    }
  }
});

test("the camera goes round and round, and stops at its highest and lowest", () => {
  expect(turned([170, 35], -20, 0, "plane")).toEqual([-170, 35]);
  expect(turned([-170, 35], 20, 0, "plane")).toEqual([170, 35]);
  expect(turned([10, 35], 0, 100, "plane")).toEqual([10, 90]);
  expect(turned([10, 35], 0, -100, "plane")).toEqual([10, 5]);
  // A solid can be seen from below.
  expect(turned([10, 35], 0, -200, "solid")).toEqual([10, -90]);
});

test("from the front a solid has x to the right and z upward, and zooms about its centre", () => {
  for (const zoom of [1, 2]) {
    const camera = new Camera({ camera: [0, 0], zoom }, CANVAS, SOLID);
    const pixelsPerUnit = (zoom * 0.98 * CANVAS.height) / (2 * SOLID.radius);
    expect(camera.placeOf([12, 22, 31])).toEqual(near(0.5, 0.5));
    expect(camera.placeOf([14, 20, 32])).toEqual(
      near(0.5 + (2 * pixelsPerUnit) / CANVAS.width, 0.5 - pixelsPerUnit / CANVAS.height),
    );
  }
});

test("a click on a solid means the point of the slice that shows there, lit or flat", () => {
  for (const [axis, point] of IN_SLICE) {
    const slice = { axis, share: 0.25 };
    const maps: PlaneMap[] = [
      new FlatLayout(CANVAS, { ...SOLID, cells: 6 }, sliceOf({ slice }, SOLID), 1),
    ];
    for (const azimuth of [-150, -30, 77]) {
      for (const elevation of [-60, 5, 35]) {
        maps.push(new Camera({ camera: [azimuth, elevation], zoom: 1.5, slice }, CANVAS, SOLID));
      }
    }
    for (const map of maps) expect(map.pointAt(map.placeOf(point))).toEqual(nearPoint(point));
  }
});

test("a click on a slice that is seen edge on means no point", () => {
  const slice = { axis: "z", share: 0.5 } as const;
  const camera = new Camera({ camera: [20, 0], zoom: 1, slice }, CANVAS, SOLID);
  expect(camera.pointAt({ right: 0.5, down: 0.5 })).toBeUndefined();
});

test("a solid is first sliced through its middle, and a thin one the broad way", () => {
  const cube: Domain = {
    ...SOLID,
    bounds: [
      [0, 0, 0],
      [2, 2, 2],
    ],
  };
  expect(sliceOf({}, cube)).toEqual({ axis: "y", at: 1 });
  expect(sliceOf({}, SOLID)).toEqual({ axis: "z", at: 31 });
});

test("the knob stays under the pointer that drags it", () => {
  const camera = new Camera({ camera: [-30, 35], zoom: 1 }, CANVAS, SOLID);
  for (const [axis] of IN_SLICE) {
    const track = new Track(camera, SOLID, axis, CANVAS);
    const from = track.placeOf(0.2);
    const to = track.placeOf(0.7);
    const move = { right: to.right - from.right, down: to.down - from.down };
    expect(track.shareOf(move)).toBeCloseTo(0.5, 12);
  }
});
