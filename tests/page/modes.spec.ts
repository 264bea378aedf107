// The gallery of modes, the plots of them, and the three lessons on them.

import type { Page } from "@playwright/test";
import {
  column,
  first,
  last,
  MOST_DRIFT,
  most,
  parseCsv,
  present,
  spread,
  totalEnergy,
} from "./records.ts";
import {
  expect,
  expectAccessibleInBothThemes,
  linesOf,
  shownNumber,
  test,
  type User,
} from "./support.ts";

interface ModeLine {
  mode: number;
  frequency: number;
  family: string;
  exact?: number;
}

/** What the search leaves of other modes in one, as a share of it. */
const MODE_ROUND_OFF = 1e-10;

function tiles(page: Page) {
  return page.getByRole("dialog", { name: "Modes" }).getByRole("listitem");
}

async function listedModes(user: User): Promise<ModeLine[]> {
  await user.explore("Modes");
  const lines = parseCsv<ModeLine>(await user.download("Save CSV"));
  await user.press("Close");
  return lines;
}

async function swing(user: User, mode: number): Promise<void> {
  await user.explore("Modes");
  await user.press(new RegExp(`^${mode}\\. `));
  await expect(user.page.locator(".plot.phase h2")).toHaveText(`Mode ${mode} in its phase plane`);
}

test("the gallery has each mode's picture, frequency, family and exact value", async ({
  page,
  user,
}) => {
  await user.openPaused("energy");
  await user.explore("Modes");
  await expect(tiles(page).locator("canvas")).toHaveCount(20);
  // π, and √2 π.
  await expect(tiles(page).first()).toHaveText("1. ω family λ = 3.141592 exact 3.141593");
  await expect(tiles(page).nth(3)).toHaveText("4. σ family λ = 4.442915 exact 4.442883");
  const pictures = await tiles(page)
    .locator("canvas")
    .evaluateAll((all: HTMLCanvasElement[]) => all.map((canvas) => canvas.toDataURL()));
  expect(new Set(pictures).size).toBe(20);
  await expectAccessibleInBothThemes(page);

  await user.choose("How many modes", "100");
  await expect(tiles(page)).toHaveCount(100);
  const lines = parseCsv<ModeLine>(await user.download("Save CSV"));
  expect(lines.map(({ mode }) => mode)).toEqual(Array.from({ length: 100 }, (_, i) => i + 1));
  expect(first(lines)).toMatchObject({ family: "omega", exact: Math.PI });
  for (const { frequency, exact } of lines) expect(frequency / present(exact)).toBeCloseTo(1, 1.5);
});

test("the gallery follows the scene, into a solid and down to a mesh with few modes", {
  tag: "@long-a",
}, async ({ page, user }) => {
  await user.openPaused("tunnels");
  await user.explore("Modes");
  await expect(tiles(page).first()).toHaveText("1. harmonic λ = 0 exact 0");
  await expect(tiles(page).nth(1)).not.toContainText("exact");
  await expect(tiles(page).locator("canvas").first()).toBeVisible();

  await user.openPaused({ k: 0, degree: 1, mesh: { n: 3 }, dt: 0.1, medium: { damping: "1" } });
  await user.explore("Modes");
  await expect(page.getByText("This mesh has only 4 modes.")).toBeVisible();
  await expect(page.getByText("Damping is left out")).toBeVisible();
  await user.press("Close");
  await user.chooseK(1);
  await user.explore("Modes");
  await expect(tiles(page)).toHaveCount(20);
});

test("the pictures of a solid's modes show its inside, wherever the scene is sliced", async ({
  page,
  user,
}) => {
  // μ is 0 on an essential boundary, and so on this slice.
  const setup = { k: 0, mesh: { shape: "cube", n: 2 }, dt: 0.1 };
  await user.openPaused({ setup, view: { slice: { axis: "y", share: 0 }, levels: false } });
  await user.explore("Modes");
  const pictures = tiles(page).locator("canvas");
  await expect(pictures).toHaveCount(20);
  const colouredShares = await pictures.evaluateAll((all: HTMLCanvasElement[]) => {
    return all.map((canvas) => {
      const { width, height } = canvas;
      const bytes = canvas.getContext("2d")?.getImageData(0, 0, width, height).data ?? [];
      let coloured = 0;
      // The colour map runs from blue to red, and all else is grey.
      for (let i = 0; i < bytes.length; i += 4) {
        if (Math.abs((bytes[i] ?? 0) - (bytes[i + 2] ?? 0)) > 50) coloured += 1;
      }
      return coloured / (width * height);
    });
  });
  expect(Math.min(...colouredShares)).toBeGreaterThan(0.05);
});

test("a search shows its progress, can be cancelled, and says why it is refused", {
  tag: "@long-c",
}, async ({ page, user }) => {
  await user.openPaused({ k: 1, mesh: { n: 200 }, dt: 0.001 });
  await user.explore("Modes");
  const progress = page.getByRole("progressbar", { name: "Progress" }).filter({ visible: true });
  await expect
    .poll(() => progress.evaluate((bar: HTMLProgressElement) => bar.value))
    .toBeGreaterThan(0);
  await user.press("Cancel");
  await expect(page.getByText("Cancelled.").filter({ visible: true })).toBeVisible();
  await expect(user.button("Search again")).toBeVisible();
  await expect(user.button("Save CSV")).toBeDisabled();

  await user.openPaused({ k: 1, mesh: { n: 300 }, dt: 0.001 });
  await user.explore("Modes");
  await user.choose("How many modes", "100");
  await expect(
    page.getByText(/Modes: the search for 100 modes would need .* memory/),
  ).toBeVisible();
});

test("a click sets a mode swinging, which a link keeps, and what was typed is not lost", async ({
  page,
  user,
}) => {
  await user.openPaused("resonance");
  await user.press("Settings");
  await user.type("Initial data μ", "x (1 - x) y (1 - y)");
  await user.press("Settings");
  const { frequency } = present((await listedModes(user))[3]);
  await swing(user, 4);
  await user.playTo(1);
  // The lesson's source has made way.
  for (const { t, phase_mu, E } of await user.ownHistory()) {
    const angle = (t / 0.01) * 2 * Math.atan((frequency * 0.01) / 2);
    expect(Math.abs(present(phase_mu) - Math.cos(angle))).toBeLessThan(MODE_ROUND_OFF);
    expect(E).toBeCloseTo(1, 12);
  }
  expect((await user.scene()).setup.initial).toEqual({ mode: 4 });

  await user.press("Settings");
  await expect(user.box("Initial data μ")).toHaveValue("x (1 - x) y (1 - y)");
  await user.press("Show what runs");
  await expect(user.box("Initial data μ")).toHaveAttribute("placeholder", "mode 4");
  await user.type("Initial data μ", "sin(pi x) sin(pi y)");
  await expect(page.locator(".plot.phase")).toHaveCount(0);
});

test("a mode swings alone where an exact u had brought a source", async ({ page, user }) => {
  const u = "sin(pi x) sin(pi y) exp(-t)";
  await user.openPaused("resonance");
  await user.press("Settings");
  await user.unfold("Exact solution");
  await user.type("Exact solution u", u);
  await user.press("Settings");
  await listedModes(user);
  await swing(user, 2);
  await expect(page.getByText("Your exact solution is kept in Settings")).toBeVisible();
  await user.playTo(0.5);
  for (const { E } of await user.ownHistory()) expect(E).toBeCloseTo(1, 12);
  await user.press("Settings");
  await expect(user.box("Exact solution u")).toHaveValue(u);

  // It comes back with Enter in its own box, and in no other.
  const running = () => expect.poll(async () => (await user.scene()).setup);
  await user.type("Source f", "0.01");
  await running().toMatchObject({ source: ["0.01"], initial: { mode: 2 } });
  expect((await user.scene()).setup.exact).toBeUndefined();
  await user.box("Exact solution u").press("Enter");
  await running().toMatchObject({ exact: { u: [u] } });
});

test("the bars of any scene add up to its energy, also after a poke", async ({ page, user }) => {
  await user.openPaused("hole");
  await user.select("Show the energy", "By mode");
  await expect(page.locator(".plot.energy li")).toHaveText([
    /harmonic [1-9]/,
    /σ family \(curl\)/,
    /ω family \(gradient\)/,
    /the rest/,
  ]);
  await user.clickField(0.2, 0.4);
  await user.step();
  const end = last(await user.ownHistory());
  const bars = Object.entries(end).filter(([name]) => /^energy_(mode|rest)/.test(name));
  expect(bars).toHaveLength(21);
  expect(bars.reduce((sum, [, bar]) => sum + bar, 0)).toBeCloseTo(end.E ** 2 / 2, 13);
  expect(end.energy_rest).toBeGreaterThan(0);
  await user.reload();
  await expect(page.locator(".plot.energy h2")).toHaveText("Energy of each mode");
});

test("every mode keeps its own energy, while backward Euler eats the high ones first", async ({
  user,
}) => {
  await user.openPaused("modes");
  const modes = await listedModes(user);
  await user.playTo(1.5);
  const lines = await user.history();
  const [kept, eaten] = [linesOf(lines, "crank-nicolson"), linesOf(lines, "backward-euler")];
  const steps = Math.round(last(eaten).t / 0.005);
  const sharesLeft = modes.map(({ mode, frequency }) => {
    const name = `energy_mode_${mode}` as const;
    expect(spread(kept, name)).toBeLessThan(MODE_ROUND_OFF * totalEnergy(kept));
    const left = last(column(eaten, name)) / first(column(eaten, name));
    // A step divides a mode's energy by 1 + λ²Δt².
    expect(left).toBeCloseTo((1 + (frequency * 0.005) ** 2) ** -steps, 6);
    return left;
  });
  expect(first(sharesLeft)).toBeGreaterThan(5 * last(sharesLeft));
  const tall = modes.filter(
    ({ mode }) => most(kept, `energy_mode_${mode}`) > 0.01 * totalEnergy(kept),
  );
  expect(tall.length).toBeGreaterThanOrEqual(10);
});

test("a step is a rotation: a circle, a spiral in, a spiral out and an ellipse", async ({
  page,
  user,
}) => {
  await user.openPaused("rotation");
  const z = 0.048 * present((await listedModes(user))[14]).frequency;
  const degrees = (angle: number) => `${((180 * angle) / Math.PI).toPrecision(5)}°`;
  await expect(page.locator(".plot.phase .note")).toContainText(degrees(z));
  const angles = [2 * Math.atan(z / 2), Math.atan(z), Math.atan(z), 2 * Math.asin(z / 2)];
  await expect(page.locator(".plot.phase li b")).toHaveText(angles.map(degrees));

  await user.playTo(0.6, { speed: 1 });
  const lines = await user.history();
  const laws: Record<string, (p: number, q: number, steps: number) => number> = {
    "crank-nicolson": (p, q) => p ** 2 + q ** 2,
    "backward-euler": (p, q, steps) => (p ** 2 + q ** 2) * (1 + z ** 2) ** steps,
    "forward-euler": (p, q, steps) => (p ** 2 + q ** 2) / (1 + z ** 2) ** steps,
    leapfrog: (p, q) => p ** 2 + q ** 2 / (1 - z ** 2 / 4),
  };
  for (const [integrator, law] of Object.entries(laws)) {
    const own = linesOf(lines, integrator);
    expect(own.length).toBeGreaterThan(12);
    for (const { t, phase_mu, phase_lambda_u } of own) {
      const steps = Math.round(t / 0.048);
      expect(law(present(phase_mu), present(phase_lambda_u), steps), integrator).toBeCloseTo(1, 8);
    }
  }
  // The ellipse is plainly no circle.
  expect(Math.sqrt(1 - z ** 2 / 4)).toBeLessThan(0.9);

  // At 0.06 leapfrog still turns this mode, and blows up in higher ones. At 0.5 it turns none.
  for (const dt of ["0.06", "0.5"]) {
    await user.type("Δt", dt);
    const readings = page.locator(".plot.phase li b");
    await expect(readings.first()).toHaveText(degrees(2 * Math.atan((Number(dt) * z) / 0.096)));
    await expect(readings.last()).toHaveText("unstable");
  }
});

test("the wrong elements keep the energy too, and their wave differs however fine the mesh", async ({
  page,
  user,
}) => {
  await user.openPaused("nodal");
  await expect(page.locator(".slot:visible")).toContainText(["Mixed elements", "Nodal elements"]);
  /** The published λ, and how far each kind of element is from it and from the other's wave. */
  async function gaps() {
    const text = await page.locator(".lesson .body").innerText();
    const [published = 0, mixed = 0, nodal = 0] = present(text.match(/\d\.\d{5}/g)).map(
      shownNumber,
    );
    // Dauge's benchmark, for an L of twice the size.
    expect(published).toBeCloseTo(2 * Math.sqrt(1.47562182408), 5);
    await user.playTo(1.5);
    const lines = await user.history();
    expect(most(lines, "drift_E")).toBeLessThanOrEqual(MOST_DRIFT.E);
    const [right, wrong] = [linesOf(lines, "crank-nicolson"), linesOf(lines, "nodal")];
    expect(first(wrong).E / first(right).E).toBeCloseTo(1, 4);
    const apart = column(right, "probe_1").map((value, i) =>
      Math.abs(value - present(wrong[i]?.probe_1)),
    );
    expect(Math.max(...apart)).toBeGreaterThan(0.8 * most(right, "probe_1"));
    return { mixed: Math.abs(mixed - published), nodal: Math.abs(nodal - published) };
  }
  const coarse = await gaps();
  await user.press("Settings");
  await user.type("Cells across, n", "48");
  await user.press("Settings");
  await expect(page.locator(".changed")).toBeHidden();
  const fine = await gaps();
  expect(fine.mixed).toBeLessThan(coarse.mixed / 4);
  expect(fine.nodal).toBeGreaterThan(1.3);
});

test("nodal elements bar no change of k or of shape, and offer no parts of μ", async ({
  page,
  user,
}) => {
  await user.openPaused("nodal");
  const fields = page.locator(".stage:visible");
  await user.chooseK(0);
  await expect(fields).toHaveCount(1);
  await expect(page.getByText("Nodal elements race only for k = 1")).toBeVisible();
  await user.chooseK(1);
  await expect(fields).toHaveCount(2);

  await user.openPaused("families");
  await user.press("Settings");
  await user.unfold("Family");
  await user.choose("Family", "Nodal");
  await expect((await user.openView()).getByRole("radio", { name: /part of μ/ })).toHaveCount(0);
  await expect(page.getByRole("radio", { name: "L2" })).toBeChecked();
  await expect
    .poll(async () => (await user.scene()).view)
    .toMatchObject({ field: "mu", energy: "fields" });
  await user.chooseK(2);
  await expect(page.getByRole("radio", { name: "Trimmed" })).toBeChecked();
  await expect(page.getByRole("radio", { name: "Nodal" })).toBeDisabled();
});
