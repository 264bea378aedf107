// Oscillators that are placed, tuned, dragged and removed.

import { choosePen, DRUM, drag, FOOT, HEAD, near, OSCILLATOR, sketchInLink } from "./pens.ts";
import { first, last, MOST_DRIFT, most } from "./records.ts";
import { expect, test } from "./support.ts";

test("the oscillator is placed, does work, is dragged with any tool, and is removed", async ({
  page,
  user,
}) => {
  await user.openPaused(DRUM);
  await choosePen(user, "Oscillator");
  await drag(user, [0.3, 0.7]);
  await sketchInLink(user).toMatchObject({ oscillators: [{ at: near([0.3, 0.7]) }] });
  await expect(page.locator(".statement")).toContainText("+ f");
  await user.playTo(0.5);
  const history = await user.history();
  expect(first(history).E).toBe(0);
  expect(last(history).work).toBeGreaterThan(0);
  expect(most(history, "drift_E")).toBeLessThanOrEqual(MOST_DRIFT.E);

  await user.choose("What a click on the field does", "Probe");
  await drag(user, [0.3, 0.7], [0.7, 0.4]);
  await sketchInLink(user).toMatchObject({ oscillators: [{ at: near([0.7, 0.4]) }] });
  expect((await user.scene()).view.probe).toBeUndefined();
  await user.press("Undo");
  await sketchInLink(user).toMatchObject({ oscillators: [{ at: near([0.3, 0.7]) }] });

  await choosePen(user, "Oscillator");
  await user.press("Remove");
  await sketchInLink(user).toBeUndefined();
  await expect(user.field.getByTitle("Drag oscillator 1")).toBeHidden();
  await expect(page.locator(".statement")).not.toContainText("+ f");
});

test("each click adds an oscillator, and each has its own period and phase", async ({ user }) => {
  await user.openPaused(DRUM);
  await choosePen(user, "Oscillator");
  await drag(user, [0.3, 0.7]);
  await sketchInLink(user).toMatchObject({ oscillators: [{}] });
  await user.type("Period", "0.4");
  await drag(user, [0.7, 0.3]);
  await sketchInLink(user).toMatchObject({ oscillators: [{}, { period: 0.4 }] });
  await user.type("Phase, °", "180");
  await user.type("Period", "-1");
  await expect(user.box("Period")).toHaveAccessibleDescription(/-1 is not allowed/);
  await user.type("Period", "0.6");

  // A click on one chooses it, and moves nothing.
  await drag(user, [0.3, 0.7]);
  await expect(user.box("Period")).toHaveValue("0.4");
  await user.type("Phase, °", "lag");
  await expect(user.box("Phase, °")).toHaveAccessibleDescription(/phase of oscillator 1: .*"lag"/);
  await user.press("Remove");
  await sketchInLink(user).toMatchObject({
    oscillators: [{ at: near([0.7, 0.3]), period: 0.6, phase: 180 }],
  });
  await expect(user.box("Phase, °")).toHaveValue("180");
});

test("Clear leaves a lesson its own oscillators", async ({ user }) => {
  await user.openPaused({
    setup: DRUM,
    sketch: { oscillators: [OSCILLATOR] },
    card: { tool: "draw" },
  });
  await drag(user, FOOT, HEAD);
  await sketchInLink(user).toMatchObject({ strokes: [{ kind: "wall" }] });
  await user.press("Clear");
  await sketchInLink(user).toEqual({ strokes: [], oscillators: [OSCILLATOR] });
  await user.press("Clear");
  await sketchInLink(user).toBeUndefined();
});
