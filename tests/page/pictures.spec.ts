// A saved picture or a video shows what the screen shows, and can be read.

import {
  type Colour,
  coloursAround,
  decoded,
  exportedContents,
  exportedTexts,
  film,
  watchExports,
} from "./pictures.ts";
import { first, present } from "./records.ts";
import { expect, test } from "./support.ts";

test.beforeEach(({ page }) => watchExports(page));

const TANK = {
  setup: { k: 0, degree: 1, mesh: { n: 16 }, dt: 0.01, boundary: "open" },
  sketch: {
    strokes: [
      {
        kind: "wall",
        spots: [
          [0.5, 0.02],
          [0.5, 0.4],
        ],
      },
    ],
    oscillator: { at: [0.25, 0.75], period: 0.5 },
  },
  view: { probe: [0.8, 0.3] },
};

/** A video's encoder moves a colour by less than this, of 255. */
const COLOUR_TOLERANCE = 40;
const RIM: Colour = [17, 17, 17];

function isNear(one: Colour, other: Colour): boolean {
  return one.every((value, i) => Math.abs(value - present(other[i])) < COLOUR_TOLERANCE);
}

for (const kind of ["picture", "video"]) {
  test(`a field's ${kind} has the oscillator, the probe and the key`, async ({ page, user }) => {
    await user.openPaused(TANK);
    await expect(user.sceneryKey).toContainText(["wall", "oscillator", "open side"]);
    const key = await user.sceneryKey.allInnerTexts();
    const fill = await page
      .locator(".marker.oscillator")
      .first()
      .evaluate((marker) => {
        return getComputedStyle(marker).backgroundColor.match(/\d+/g)?.map(Number) as Colour;
      });

    const file = kind === "video" ? await film(user, 0.5) : await user.share("Field (PNG)");
    expect(await exportedTexts(page)).toEqual(expect.arrayContaining([...key, "probe"]));

    // The unit square fills the middle of the field.
    const { x, y, width, height } = first((await exportedContents(page)).images);
    const side = Math.min(width, height);
    const picture = await decoded(page, file);
    async function shows(colour: Colour, [right, up]: [number, number]): Promise<boolean> {
      const across = x + width / 2 + (right - 0.5) * side;
      const down = y + height / 2 - (up - 0.5) * side;
      const colours = await coloursAround(picture, [across, down], Math.round(side / 50));
      return colours.some((other) => isNear(colour, other));
    }
    expect(await shows(fill, [0.25, 0.75])).toBe(true);
    expect(await shows(RIM, [0.8, 0.3])).toBe(true);
    expect(await shows(fill, [0.8, 0.3])).toBe(false);
    expect(await shows(RIM, [0.8, 0.7])).toBe(false);
  });
}

test("a picture says where a solid is sliced, and how a run has ended", async ({ page, user }) => {
  const setup = { k: 0, mesh: { shape: "cube", n: 2 }, dt: 0.1 };
  await user.openPaused({ setup, view: { slice: { axis: "x", share: 0.25 } } });
  await user.share("Field (PNG)");
  expect(first(await exportedTexts(page))).toContain("The slice is at x = 0.25");

  await user.openPaused("race");
  await user.playTo(1);
  const verdict = await page.locator(".verdict", { hasText: "Blew up" }).innerText();
  await user.share("Field (PNG)");
  expect(await exportedTexts(page)).toContain(verdict);
});

/** Type of 9 points on a slide that is 7.5 inches high, in pixels of a video. */
const LEAST_TYPE = (1080 * 9) / (7.5 * 72);

for (const [width, height, deviceScaleFactor] of [
  [2560, 1300, 2],
  [390, 844, 3],
] as const) {
  test.describe(`in a window of ${width} × ${height} at pixel ratio ${deviceScaleFactor}`, () => {
    test.use({ viewport: { width, height }, deviceScaleFactor });

    test("a race's video plays, and its type can be read", async ({ page, user }) => {
      await user.open("race");
      // Two seconds of play, which any encoder has turned into frames.
      const frame = await decoded(page, await film(user, 0.6));
      expect(await frame.evaluate(({ width, height }) => [width, height])).toEqual([1920, 1080]);

      const { texts } = await exportedContents(page);
      // A field's title, a plot's title and the name of its axis.
      expect(texts.map(({ text }) => text)).toEqual(
        expect.arrayContaining(["Crank–Nicolson", "Energy E", "t"]),
      );
      expect(texts.filter(({ size }) => size < LEAST_TYPE)).toEqual([]);
    });
  });
}

test("a picture of the phase plane names each panel, besides its legend", async ({
  page,
  user,
}) => {
  await watchExports(page);
  await user.openPaused("rotation");
  await user.share("Plots (PNG)");
  const texts = await exportedTexts(page);
  for (const name of ["Crank–Nicolson", "Backward Euler", "Forward Euler", "Leapfrog"]) {
    expect(texts).toContain(name);
  }
});
