// What the tests of drawing share: a small drum, and the ways to draw on it.

import type { Locator } from "@playwright/test";
import type { Spot } from "../../www/scene/scene.ts";
import { present } from "./records.ts";
import { expect, type User } from "./support.ts";

export const DRUM = { k: 0, degree: 1, mesh: { n: 8 }, dt: 0.02 };
export const STRUCK = { ...DRUM, initial: { mu: ["sin(pi x) sin(pi y)"] } };
export const FOOT: Spot = [0.56, 0.02];
export const HEAD: Spot = [0.56, 0.98];
export const WALL = { kind: "wall", spots: [FOOT, HEAD] };
export const OSCILLATOR = { at: [0.25, 0.75], period: 0.5 };

export const near = (spot: number[]) => spot.map((at) => expect.closeTo(at, 1));

export async function choosePen(user: User, pen: string): Promise<void> {
  await user.choose("What a click on the field does", "Draw");
  await user.choose("What is drawn", pen);
}

/** Where a spot of the unit square is on the screen. The square fills the middle of the field. */
async function pixelOf(user: User, [right, up]: Spot): Promise<{ x: number; y: number }> {
  const { x, y, width, height } = present(await user.field.boundingBox());
  const side = Math.min(width, height);
  return { x: x + width / 2 + (right - 0.5) * side, y: y + height / 2 - (up - 0.5) * side };
}

/** With one spot it is a click. */
export async function drag(user: User, ...spots: Spot[]): Promise<void> {
  const { mouse } = user.page;
  for (const [index, spot] of spots.entries()) {
    const { x, y } = await pixelOf(user, spot);
    await mouse.move(x, y, { steps: 3 });
    if (index === 0) await mouse.down();
  }
  await mouse.up();
  await user.settled();
}

export async function swipe(user: User, ...spots: Spot[]): Promise<void> {
  const screen = await user.page.context().newCDPSession(user.page);
  for (const [index, spot] of spots.entries()) {
    const type = index === 0 ? "touchStart" : "touchMove";
    const touchPoints = [await pixelOf(user, spot)];
    await screen.send("Input.dispatchTouchEvent", { type, touchPoints });
  }
  await screen.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await user.settled();
}

export async function pressKeys(user: User, ...keys: string[]): Promise<void> {
  for (const key of keys) await user.field.press(key);
  await user.settled();
}

export const sketchInLink = (user: User) => expect.poll(async () => (await user.scene()).sketch);
export const boundaryInLink = (user: User) =>
  expect.poll(async () => (await user.scene()).setup.boundary);
export const drawingHelp = (user: User): Locator =>
  user.page.locator(".draw-bar").getByRole("status");

/** Waits until the picture shows the change. */
export async function changeSide(
  user: User,
  change: () => Promise<void>,
  said: string,
): Promise<void> {
  const before = await user.picture();
  await change();
  await expect(drawingHelp(user)).toHaveText(said);
  await user.seesOtherThan(before);
}
