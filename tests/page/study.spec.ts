// The convergence dialog: the paper's tables, and a study of one's own.

import { parseCsv, pngWidth, present } from "./records.ts";
import { data, expect, test } from "./support.ts";

/** A line of the exported CSV. */
interface StudyLine {
  k: number;
  n: number;
  steps: number;
  norm: string;
  error: number;
  order?: number;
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
  await user.openPaused("energy");
  await user.press("Convergence");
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
});

test("a study of one's own refines in h or in Δt, and can be cancelled", async ({ page, user }) => {
  await user.openPaused("energy");
  await user.press("Convergence");
  await user.choose("Study", "Your own study");
  const dialog = page.getByRole("dialog");
  const formula = dialog.getByLabel("Exact solution u");
  async function select(name: string, label: string): Promise<void> {
    await dialog.getByLabel(name, { exact: true }).selectOption({ label });
  }
  async function lastOrderOfMu(): Promise<number> {
    await user.press("Run");
    await expect(dialog.getByRole("status")).toHaveText(DONE, PATIENCE);
    const lines = parseCsv<StudyLine>(await user.download("Save CSV"));
    return present(lines.findLast(({ norm }) => norm === "mu")?.order);
  }

  await select("Runs", "3");
  await select("Boundary", "Natural");
  for (const k of ["2", "1", "0"]) {
    await select("k", k);
    // Degree 2 gives order 2 or more. With a wave that breaks the condition, the order is 0.
    expect(await lastOrderOfMu(), `the wave on offer for k = ${k}`).toBeGreaterThan(1.9);
  }

  await select("Degree", "3");
  await formula.fill("x (1 - x) sin(pi y) exp(t)");
  await select("Boundary", "Essential");
  await expect(formula).toHaveValue("x (1 - x) sin(pi y) exp(t)");
  // For k = 0, μ lies in P3, whose L2 error is of order 4.
  expect(await lastOrderOfMu()).toBeCloseTo(4, 0);

  await select("Refine in", "Δt");
  // Crank–Nicolson is of order 2.
  expect(await lastOrderOfMu()).toBeCloseTo(2, 0);

  await dialog.getByLabel("End time").fill("1e6");
  await user.press("Run");
  await user.press("Cancel");
  await expect(dialog.getByRole("status")).toHaveText("Cancelled.");

  await formula.fill("sin(x");
  await user.press("Run");
  await expect(dialog.getByRole("alert")).toContainText("exact.u[0]: ");
  await expect(formula).toHaveAccessibleDescription(/exact\.u\[0\]: /);
});
