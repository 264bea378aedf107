// The kinds of the sides, as the Side pen changes them.

import {
  boundaryInLink,
  changeSide,
  choosePen,
  DRUM,
  drag,
  drawingHelp,
  STRUCK,
  sketchInLink,
  WALL,
} from "./pens.ts";
import { data, expect, test } from "./support.ts";

test("clicks take a side through the three kinds, each with its own line", async ({ user }) => {
  await user.openPaused(STRUCK);
  await choosePen(user, "Side");
  const click = () => drag(user, [0.97, 0.5]);
  for (const kind of ["natural", "open"]) {
    await changeSide(user, click, `The right side is ${kind}.`);
    await expect(user.sceneryKey).toHaveText(["essential side", `${kind} side`]);
    await boundaryInLink(user).toEqual([{ where: "x > 0.9999", kind }, { kind: "essential" }]);
  }
  await changeSide(user, click, "The right side is essential.");
  await expect(user.sceneryKey).toHaveText(["essential side"]);
  await boundaryInLink(user).not.toBeInstanceOf(Array);
});

test("what was said of a side goes when that is undone", async ({ user }) => {
  await user.openPaused(STRUCK);
  await choosePen(user, "Side");
  await changeSide(user, () => drag(user, [0.5, 0.97]), "The top is natural.");
  await user.press("Undo");
  await expect(user.sceneryKey).toHaveText(["essential side"]);
  expect(await drawingHelp(user).innerText()).not.toContain("natural");
});

test("a click on a side of a Gmsh mesh changes its group", async ({ user }) => {
  await user.openPaused(DRUM);
  await user.openFile("strip.msh", await data("solid-meshes/strip-groups-v41.msh"));
  await expect.poll(async () => (await user.scene()).setup.mesh.groups).toBeDefined();
  await choosePen(user, "Side");
  await changeSide(user, () => user.clickField(0.98, 0.5), "“far end” is natural.");
  await boundaryInLink(user).toEqual([
    { group: "far end", kind: "natural" },
    { kind: "essential" },
  ]);
});

test("the kind that a click gives to a drawn wall goes with the drawing", async ({
  page,
  user,
}) => {
  await user.openPaused({ setup: DRUM, sketch: { strokes: [WALL] } });
  await choosePen(user, "Side");
  await changeSide(user, () => drag(user, [0.48, 0.5]), "The drawn walls are natural.");
  await expect(user.sceneryKey).toHaveText(["wall", "essential side", "natural side"]);
  await user.press("Clear");
  await sketchInLink(user).toBeUndefined();
  await boundaryInLink(user).toBeUndefined();
  await expect(page.locator(".notices .warning")).toHaveCount(0);
});
