// The page says what it solves, and its figures mean what they seem to.

import { first, present } from "./records.ts";
import { expect, shownNumber, test } from "./support.ts";

declare global {
  interface Window {
    /** The texts that a test has seen come and go. */
    seen: string[];
  }
}

const KINDS = [
  { k: 0, equation: "utt = div grad u", words: ["drumhead", "clamped", "‖μ‖² + ‖ω‖²"] },
  { k: 1, equation: "utt = grad div u − curl rot u", words: ["σ = rot u", "u·n = 0"] },
  { k: 2, equation: "utt = div grad u", words: ["pressure", "σ·n = 0", "‖σ‖² + ‖μ‖²"] },
];

test("the equation and its key are those of the scene", async ({ page, user }) => {
  await user.openPaused("energy");
  const key = page.getByRole("dialog", { name: "Symbols" });
  for (const { k, equation, words } of KINDS) {
    await user.chooseK(k);
    await expect(page.locator(".statement")).toHaveText(equation);
    const { E } = first(await user.ownHistory());
    await user.press("What do the symbols mean?");
    for (const text of [...words, `E = ${E.toPrecision(10)}`, "H² = ", "dδ + δd", "Wu and Bai"]) {
      await expect(key).toContainText(text);
    }
    await user.press("Close");
  }
  for (const word of ["Iₕ", "Trimmed", "Essential, natural"]) {
    await expect(page.locator("dialog dt", { hasText: word })).toHaveCount(1);
  }
});

test("the figure beside the energy's title is the height of its line", async ({ page, user }) => {
  await user.openPaused("energy");
  const { energy_sigma, energy_mu, energy_omega } = first(await user.ownHistory());
  const note = await page.locator(".plot.energy .note").innerText();
  const figure = shownNumber(present(note.split(" = ")[1]));
  expect(figure).toBeCloseTo(energy_sigma + energy_mu + energy_omega, 9);
});

test("only a probe that is outside is ever said to be", async ({ page, user }) => {
  await user.open({
    k: 1,
    mesh: { shape: "l-shape", n: 64 },
    dt: 0.005,
    initial: { sigma: ["0"] },
  });
  await page.evaluate(() => {
    window.seen = [];
    const note = () => window.seen.push(document.querySelector(".probe h2")?.textContent ?? "");
    new MutationObserver(note).observe(document.body, {
      subtree: true,
      childList: true,
      characterData: true,
    });
  });
  await user.choose("What a click on the field does", "Probe");
  for (const right of [0.2, 0.3, 0.4]) {
    await user.clickField(right, 0.7);
    await expect(page.locator(".plot.probe li b").first()).toHaveText(/\d/);
  }
  const titles = await page.evaluate(() => window.seen.filter((title) => title !== ""));
  expect(titles.length).toBeGreaterThan(0);
  expect(titles.filter((title) => !title.startsWith("μ at"))).toEqual([]);

  await user.open({ setup: { k: 0, mesh: { n: 4 }, dt: 0.01 }, view: { probe: [2, 2] } });
  await expect(page.locator(".plot.probe h2")).toHaveText("The probe is outside the domain");
});

test("a plot marks where the run was reversed, and then counts t down", async ({ page, user }) => {
  await page.addInitScript(() => {
    const { clearRect, fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.clearRect = function (...args) {
      if (this.canvas.closest(".return")) window.seen = [];
      clearRect.apply(this, args);
    };
    CanvasRenderingContext2D.prototype.fillText = function (...args) {
      if (this.canvas.closest(".return")) window.seen.push(args[0]);
      fillText.apply(this, args);
    };
  });
  await user.openPaused("backwards");
  await user.playTo(1.4, { speed: 1 });
  await user.press("Reverse");
  await user.press("Play");
  await expect(page.locator(".verdict").first()).toContainText("Back at");
  const texts = await page.evaluate(() => window.seen);
  expect(texts).toContain("reversed");
  // The ticks of t come first, and those of the distance start again from 0.
  expect(texts.join(" ")).toMatch(/^0 1 (\S+ )*1 0 (−\d )*0 /);
});
