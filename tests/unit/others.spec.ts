// What a file and a link keep of the kinds of wave that do not run.

import { expect, test } from "@playwright/test";
import init from "../../package/node.js";
import { withK, withManifold, withTyped } from "../../www/scene/edits/formulas.ts";
import { fromFile, toFile } from "../../www/scene/file.ts";
import { OPENING_SCENE } from "../../www/scene/lessons.ts";
import { fromLink, toLink, toWholeLink } from "../../www/scene/link.ts";
import type { Scene } from "../../www/scene/scene.ts";
import type { Manifold } from "../../www/scene/setup.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import { present } from "../page/records.ts";

test.beforeAll(() => init());

const VECTOR = { initial: { mu: ["a y", "0"] }, source: ["t", "x"], define: { a: "2" } };
const SOLID = { initial: { mu: ["b z"] }, define: { b: "3" } };

const SURFACE = { initial: { mu: ["c z"] }, define: { c: "4" } };

function on(manifold: Manifold, scene: Scene): Scene {
  return withManifold(scene, manifold).scene;
}

/** Typed for k = 1 in the plane and for k = 0 in a solid and on a surface, and left at k = 0 in the plane. */
function workedOn(): Scene {
  const plane = withTyped(OPENING_SCENE, VECTOR).scene;
  const solid = withTyped(on("solid", withK(plane, 0).scene), SOLID).scene;
  return on("plane", withTyped(on("surface", solid), SURFACE).scene);
}

const WAYS = {
  file: async (scene: Scene) => fromFile(new TextEncoder().encode(toFile(scene))),
  link: async (scene: Scene) => present(await fromLink(present(await toLink(scene)))),
};
for (const [way, sent] of Object.entries(WAYS)) {
  test(`a ${way} keeps the formulas of the other k and of the other manifolds`, async () => {
    const scene = await sent(await sent(workedOn()));
    expect(withK(scene, 1).scene.setup).toMatchObject(VECTOR);
    const solid = on("solid", scene).setup;
    expect(solid).toMatchObject({ ...SOLID, mesh: { shape: "cube" } });
    expect(solid.define).toEqual(SOLID.define);
    expect(on("surface", scene).setup).toMatchObject({ ...SURFACE, mesh: { shape: "sphere" } });
  });
}

test("a mere visit to the other manifolds leaves a lesson's link, and takes no definition along", async () => {
  const visited = on("plane", on("surface", on("solid", OPENING_SCENE)));
  expect(await toLink(visited)).toBe("#v=1&lesson=energy");
  const scene = await WAYS.file(withTyped(visited, { define: { a: "2" } }).scene);
  expect(on("solid", scene).setup.define?.a).toBeUndefined();
});

test("a link that has no room for the other k still holds what runs", async () => {
  const long = Array.from({ length: 2000 }, (_, i) => Math.sin(i)).join(" + ");
  const scene = withK(withTyped(OPENING_SCENE, { source: [long, "0"] }).scene, 2).scene;
  expect(await toWholeLink(scene)).toBeUndefined();
  expect((await WAYS.link(scene)).setup.k).toBe(2);
});

test("a fault in what does not run is refused by name", () => {
  const setup = { k: 0, mesh: { n: 4 }, dt: 0.1 };
  const onSphere = { ...setup, mesh: { shape: "sphere", n: 4 } };
  const faults: [object, RegExp][] = [
    [{ otherKinds: [{ dimension: 2, k: 1, source: {} }] }, /^otherKinds\[0\]: source/],
    [{ otherKinds: [{ dimension: 2, k: 3 }] }, /^otherKinds\[0\]: k/],
    [{ otherKinds: [{ dimension: 2, k: 0 }] }, /formulas for k = 0 in 2D already/],
    [{ otherKinds: [{ k: 1 }] }, /^otherKinds\[0\]\.dimension: it is missing/],
    [{ otherDimension: setup }, /^otherDimension\.mesh: it is in 2D/],
    [{ otherDimension: { ...setup, mesh: { shape: "cube", n: 0 } } }, /^otherDimension: mesh\.n/],
    [{ otherDimension: [onSphere, onSphere] }, /^otherDimension\[1\]\.mesh: it is on a surface/],
    [{ otherDimension: { ...setup, source: [] } }, /unknown key "otherDimension\.source"/],
  ];
  for (const [keys, message] of faults)
    expect(() => readScene({ setup, ...keys })).toThrow(message);
});
