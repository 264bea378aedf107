// Where a point of the domain shows, and which point a click means.

import { expect, test } from "@playwright/test";
import { Camera, turned } from "../../www/views/field/camera.ts";

/** From (10, 20) to (14, 22). */
const DOMAIN = { left: 10, top: 22, width: 4, height: 2 };
const CANVAS = { width: 800, height: 600 };

function near(right: number, down: number) {
  return { right: expect.closeTo(right, 12), down: expect.closeTo(down, 12) };
}

test("seen from above, the domain is centred and its diagonal nearly fills the shorter side", () => {
  const camera = new Camera([0, 90], CANVAS, DOMAIN);
  const pixelsPerUnit = (0.98 * CANVAS.height) / Math.hypot(DOMAIN.width, DOMAIN.height);
  expect(camera.placeOf([12, 21])).toEqual(near(0.5, 0.5));
  expect(camera.placeOf([14, 22])).toEqual(
    near(0.5 + (2 * pixelsPerUnit) / CANVAS.width, 0.5 - pixelsPerUnit / CANVAS.height),
  );
});

test("a click on the surface means the point that shows there, from any side", () => {
  for (const azimuth of [-180, -30, 0, 77]) {
    for (const elevation of [5, 35, 90]) {
      const camera = new Camera([azimuth, elevation], CANVAS, DOMAIN);
      const point = camera.pointAt(camera.placeOf([10.5, 21.75]));
      expect(point).toEqual([expect.closeTo(10.5, 12), expect.closeTo(21.75, 12)]);
    }
  }
});

test("the camera goes round and round, and stops at its highest and lowest", () => {
  expect(turned([170, 35], -20, 0)).toEqual([-170, 35]);
  expect(turned([-170, 35], 20, 0)).toEqual([170, 35]);
  expect(turned([10, 35], 0, 100)).toEqual([10, 90]);
  expect(turned([10, 35], 0, -100)).toEqual([10, 5]);
});
