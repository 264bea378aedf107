// The convergence dialog: the paper's tables, and a study of one's own.

import type { Locator } from "@playwright/test";
import { exportedTexts, watchExports } from "./pictures.ts";
import { HUGE_STEP, last, parseCsv, pngWidth, present } from "./records.ts";
import { data, expect, test, type User } from "./support.ts";

/** A line of the exported CSV. */
interface StudyLine {
  k: number;
  n: number;
  steps: number;
  norm: string;
  error: number;
  order?: number;
  dt: number;
  h: number;
  expected: number;
  flaw?: string;
  reference_steps?: number;
}

/** A case of `cases.json`. Those of the paper's tables have `printed`. */
interface ReferenceCase {
  setup: { k: number; mesh: { n: number } };
  steps: number;
  printed?: unknown;
  expected: { end: { errors: Record<string, number> } };
}

const DONE = "Computed in this browser just now.";
const PATIENCE = { timeout: 150_000 };
/** That of `tests/data/README.md`. */
const TOLERANCE = { relative: 1e-5, absolute: 1e-10 };

test("the paper's tables come out as the reference has them", async ({ page, user }) => {
  await watchExports(page);
  await user.openPaused("energy");
  await user.explore("Convergence");
  await expect(page.getByText(DONE)).toBeVisible(PATIENCE);
  await expect(page.getByRole("table")).toHaveCount(4);
  // The first figure of the paper's Table 1, and the order of its column.
  await expect(page.getByText("paper 3.8253e-3")).toBeVisible();
  await expect(page.getByText("slope 3").first()).toBeVisible();

  const cases: ReferenceCase[] = JSON.parse(String(await data("cases.json")));
  const ofThePaper = cases.filter(({ printed }) => printed !== undefined);
  const lines = parseCsv<StudyLine>(await user.download("Save CSV"));
  // Each table has three runs, and they have 3, 5, 5 and 3 norms.
  expect(lines).toHaveLength(3 * (3 + 5 + 5 + 3));
  for (const line of lines) {
    const reference = ofThePaper.find(({ setup, steps }) => {
      return setup.k === line.k && setup.mesh.n === line.n && steps === line.steps;
    });
    const expected = present(reference?.expected.end.errors[line.norm]);
    const allowed = TOLERANCE.relative * expected + TOLERANCE.absolute;
    expect(Math.abs(line.error - expected)).toBeLessThanOrEqual(allowed);
  }

  const plot = page.getByRole("dialog").locator("canvas:visible").first();
  const plotWidth = present(await plot.boundingBox()).width;
  expect(pngWidth(await user.download("Save PNG"))).toBeGreaterThan(plotWidth);
  // The picture has each table with its title and its figures, and each plot names its table.
  const titles = await page.getByRole("dialog").locator("h3:visible").allTextContents();
  const figures = await page.locator("td:visible > *").allTextContents();
  expect(titles).toEqual([1, 2, 3, 4].map((table) => expect.stringMatching(`^Table ${table}: `)));
  expect(await exportedTexts(page)).toEqual(
    expect.arrayContaining([...titles, ...figures, "Table 1", "Table 2", "Table 4"]),
  );

  await user.press("Open the paper’s figure");
  await expect(page.getByRole("dialog")).toBeHidden();
  await expect(page.locator(".plot.energy")).toContainText(HUGE_STEP.E);
});

/** The page "Your own study" of the dialog. */
class OwnStudy {
  readonly dialog: Locator;
  readonly formula: Locator;
  readonly #user: User;

  constructor(user: User) {
    this.#user = user;
    this.dialog = user.page.getByRole("dialog");
    this.formula = this.dialog.getByLabel("Exact solution u");
  }

  static async open(user: User): Promise<OwnStudy> {
    await user.explore("Convergence");
    await user.choose("Study", "Your own study");
    return new OwnStudy(user);
  }

  async choose(choices: Record<string, string>): Promise<void> {
    for (const [name, label] of Object.entries(choices)) {
      await this.dialog.getByLabel(name, { exact: true }).selectOption({ label });
    }
  }

  /** Gives the lines of the last run. */
  async run(): Promise<StudyLine[]> {
    await this.#user.press("Run");
    await expect(this.dialog.getByRole("status")).toHaveText(DONE, PATIENCE);
    const lines = parseCsv<StudyLine>(await this.#user.download("Save CSV"));
    return lines.filter(({ h, dt }) => h === last(lines).h && dt === last(lines).dt);
  }
}

/** `docs/method.md` has the orders in h. */
function expectOrders(lines: StudyLine[], orders: number[], tolerance = 0.1): void {
  expect(lines.map(({ expected }) => expected)).toEqual(orders);
  for (const { norm, order, expected } of lines) {
    expect(Math.abs(present(order) - expected), norm).toBeLessThan(tolerance);
  }
}

test("at degrees 3 and 4 the error in time stays out of a study of h", { tag: "@long-a" }, async ({
  user,
}) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  const ordersAtDegree4 = { Trimmed: [5, 4, 4, 4], Full: [6, 5, 5, 5] };
  for (const [Family, orders] of Object.entries(ordersAtDegree4)) {
    await study.choose({ Degree: "4", Family });
    expectOrders(await study.run(), orders);
  }
  await study.choose({ Degree: "3", Family: "Trimmed", Integrator: "Crank–Nicolson" });
  expectOrders(await study.run(), [4, 3, 3, 3]);
  await expect(study.dialog.getByRole("row", { name: "expected" })).toHaveText("expected4333");
  await expect(study.dialog).toContainText("The energy norm is ‖AU − AₕUₕ‖");

  // Leapfrog would blow up at the first Δt.
  await study.choose({ Degree: "2", Integrator: "Leapfrog" });
  expectOrders(await study.run(), [3, 2, 2, 2]);
});

test("on the cube the errors fall at the orders of the theory", { tag: "@long-b" }, async ({
  user,
}) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  await study.choose({ "Run on": "The unit cube" });
  // Its meshes end at n = 8, where the orders have not settled as far as on the square.
  expectOrders(await study.run(), [3, 2, 2, 2], 0.2);
});

test("a study on the ring or the shell starts from whole layers", { tag: "@long-b" }, async ({
  user,
}) => {
  for (const [shape, firstN] of Object.entries({ ring: 6, shell: 4 })) {
    const exact = { u: ["cos(t)"] };
    const mesh = { shape, n: 2 };
    await user.openPaused({ k: 0, degree: 1, boundary: "natural", mesh, dt: 0.1, exact });
    const study = await OwnStudy.open(user);
    await study.choose({ "Run on": "The scene", Runs: "2" });
    expect(last(await study.run()).n).toBe(2 * firstN);
  }
});

test("the wave on offer meets the boundary condition, for each k", { tag: "@long-c" }, async ({
  user,
}) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  await study.choose({ Boundary: "Natural", Degree: "1" });
  expectOrders(await study.run(), [2, 1, 1, 1]);
  await study.choose({ k: "2" });
  expectOrders(await study.run(), [1, 1, 1, 1]);
  await study.choose({ k: "1", Degree: "2" });
  await study.run();
  await expect(study.dialog).toContainText("short waves");
  await study.choose({ Runs: "3" });
  const ofMu = (await study.run()).find(({ norm }) => norm === "mu");
  // Degree 2 gives order 2 or more. With a wave that breaks the condition, the order is 0.
  expect(ofMu?.order).toBeGreaterThan(1.9);
  await expect(study.dialog.locator(".warning:visible")).toHaveCount(0);
});

test("on the cube a study of Δt gives its orders, and keeps what was typed", async ({ user }) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  const endTime = study.dialog.getByLabel("End time");
  await endTime.fill("0.05");
  await study.choose({ "Run on": "The unit cube", "Refine in": "Δt", k: "1" });
  await expect(endTime).toHaveValue("0.05");
  await study.dialog.getByLabel("First Δt").fill("0.006");
  const lines = await study.run();
  expectOrders(lines, [2, 2, 2, 2, 2, 2]);
  const { dt, steps, reference_steps } = last(lines);
  expect(dt * steps).toBeCloseTo(0.05, 15);
  expect(reference_steps).toBeGreaterThan(steps);
  await expect(study.dialog.locator(".warning:visible")).toHaveText([
    "The first Δt is 0.00555556, not 0.006, so that whole steps end at t = 0.05.",
  ]);

  await user.press("Use the defaults");
  await expect(endTime).toHaveValue("0.1");
});

const IN_DT_AGAINST_EXACT = { "Refine in": "Δt", "Measure against": "The exact solution" };

test("the error in space stays out of a study of Δt", { tag: "@long-b" }, async ({ user }) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  await study.choose({ ...IN_DT_AGAINST_EXACT, Integrator: "Crank–Nicolson 4" });
  expectOrders(await study.run(), [4, 4, 4, 4]);
  await study.choose({ Integrator: "Crank–Nicolson", Degree: "3", Family: "Trimmed" });
  expectOrders(await study.run(), [2, 2, 2, 2]);
});

test("an error that cannot be told from the other one gets no order", { tag: "@long-c" }, async ({
  user,
}) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  await study.choose({ ...IN_DT_AGAINST_EXACT, Integrator: "RK4", Runs: "2" });
  for (const line of await study.run()) {
    expect(line).toMatchObject({ order: undefined, flaw: "unsettled" });
  }
  await expect(study.dialog.getByRole("table")).toContainText("h may show");
  await expect(study.dialog).toContainText("choose “A reference run” under Measure against");

  await study.dialog.getByLabel("First Δt").fill("0.1");
  await user.press("Run");
  await expect(study.dialog.getByRole("alert")).toContainText("RK4 is stable only up to Δt = ");
});

test("round-off, order ½ and a broken condition are each explained", async ({ user }) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  // P4 holds this u exactly. Its Laplacian is not 0 on the boundary.
  await study.formula.fill("x (1 - x) y (1 - y) (1 + t)");
  await study.choose({ Degree: "4" });
  const lines = await study.run();
  expect(lines.map(({ flaw }) => flaw)).toEqual(["round-off", "round-off", "round-off", undefined]);
  expect(lines.map(({ order }) => order)).toEqual([
    undefined,
    undefined,
    undefined,
    expect.closeTo(0.5, 1),
  ]);
  await expect(study.dialog).toContainText("no larger than round-off");
  await expect(study.dialog).toContainText("tends to order ½");

  await study.formula.fill("x y cos(t)");
  await study.run();
  await expect(study.dialog.locator(".warning:visible")).toHaveText([
    /^Exact solution u: .* breaks the essential boundary condition/,
  ]);
  await expect(study.dialog).not.toContainText("order ½");
});

test("a study runs on the scene's own solution and mesh", async ({ user }) => {
  const fan = {
    points: [
      [0, 0],
      [2, 0],
      [2, 1],
      [0, 1],
      [0.9, 0.4],
    ],
    triangles: [
      [0, 1, 4],
      [1, 2, 4],
      [2, 3, 4],
      [3, 0, 4],
    ],
  };
  const exact = { u: ["sin(a x) sin(pi y) cos(t)"] };
  await user.openPaused({ k: 0, degree: 3, mesh: fan, dt: 0.01, define: { a: "pi/2" }, exact });
  const study = await OwnStudy.open(user);
  await study.choose({ "Run on": "The scene", Runs: "5" });
  const lines = await study.run();
  expectOrders(lines, [4, 3, 3, 3]);
  expect(last(lines).h).toBe(2 / 16);

  await user.press("Close");
  await user.press("Next lesson");
  await user.explore("Convergence");
  await expect(study.dialog.getByText("Your choices have changed")).toBeVisible();
  await user.press("Run");
  await expect(study.dialog.getByRole("alert")).toContainText("The scene has no exact solution");
  // It needs none for the order in time.
  await study.choose({ "Refine in": "Δt", Runs: "2" });
  expectOrders(await study.run(), [2, 2, 2, 2, 2, 2]);
});

test("a table says when it no longer fits the form, which outlasts a reload", async ({ user }) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  const outdated = study.dialog.getByText("Your choices have changed");
  await study.choose({ Runs: "2" });
  await study.run();
  await expect(outdated).toBeHidden();
  await study.choose({ Degree: "3" });
  await expect(outdated).toBeVisible();
  await study.choose({ Degree: "2" });
  await expect(outdated).toBeHidden();

  // It is the wave on offer for the other boundary, and stays all the same.
  const typed = "cos(pi x) cos(pi y) cos(3t)";
  await study.formula.fill(typed);
  await expect(outdated).toBeVisible();
  await study.dialog.getByLabel("End time").fill("0.25");
  await study.choose({ Boundary: "Natural", k: "1", "Refine in": "Δt" });
  await user.reload();
  await user.explore("Convergence");
  await study.choose({ Boundary: "Essential", k: "0", "Refine in": "h" });
  await expect(study.formula).toHaveValue(typed);
  await expect(study.dialog.getByLabel("End time")).toHaveValue("0.25");
});

test("a study can be cancelled, and a bad formula is marked", async ({ user }) => {
  await user.openPaused("energy");
  const study = await OwnStudy.open(user);
  await study.dialog.getByLabel("End time").fill("1e6");
  await user.press("Run");
  await user.press("Cancel");
  await expect(study.dialog.getByRole("status")).toHaveText("Cancelled.");

  await study.formula.fill("sin(x");
  await user.press("Run");
  await expect(study.dialog.getByRole("alert")).toContainText("Exact solution u: ");
  await expect(study.formula).toHaveAttribute("aria-invalid", "true");
});
