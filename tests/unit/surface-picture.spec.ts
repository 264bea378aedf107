// Which point of a surface a place on the canvas shows.

import { expect, test } from "@playwright/test";
import type { Picture, RunInfo } from "../../www/solver/protocol.ts";
import { SurfaceLayout } from "../../www/views/field/flat/surface.ts";
import { Camera } from "../../www/views/field/lit/camera.ts";
import { present } from "../page/records.ts";

const CANVAS = { width: 101, height: 101 };
const SPHERE = {
  manifold: "surface",
  bounds: [
    [0, 0, 0],
    [1, 1, 1],
  ],
  radius: 0.5,
  cells: 320,
} as RunInfo;

function layoutFrom(azimuth: number): SurfaceLayout {
  const camera = new Camera({ camera: [azimuth, 0], zoom: 1 }, CANVAS, SPHERE);
  return new SurfaceLayout(CANVAS, SPHERE, camera, 1);
}

test("a click takes the point that the picture shows, even if the camera has moved on", () => {
  const viewport = layoutFrom(0).viewport({ withMesh: false, isMoving: false });
  const nearness = new Float32Array(viewport.width * viewport.height).fill(0.5);
  const picture = { viewport, nearness } as Picture;
  for (const azimuth of [0, 40]) {
    const point = present(layoutFrom(azimuth).pointAt(picture, { right: 0.5, down: 0.5 }));
    expect(point).toEqual([0.5, 0, 0.5].map((at) => expect.closeTo(at, 9)));
  }
});
