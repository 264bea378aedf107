// The built page, used as a person uses it. Any console error or network request fails a test.

import { readFile } from "node:fs/promises";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";
import init from "../../package/node.js";
import { fromLink, toLink } from "../../www/scene/link.ts";
import type { Scene } from "../../www/scene/scene.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import { first, type HistoryLine, parseCsv, present } from "./records.ts";

// A link leaves out the defaults, and those of a setup are the solver's.
await init();

declare global {
  interface Window {
    axe: typeof axe;
  }
}

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

export const ADDRESS = new URL("../../dist/hodge-wave.html", import.meta.url).href;

/** A number as the page writes it. Anything else, such as an empty text, fails the test. */
export function shownNumber(text: string): number {
  expect(text).toMatch(/^[−-]?\d+(\.\d+)?(e[-+]?\d+)?$/);
  return Number(text.replace("−", "-"));
}

export class User {
  readonly page: Page;

  constructor(page: Page) {
    this.page = page;
  }

  /** Opens a lesson by its id, or a scene as a file would hold it. */
  async open(what: string | object = "energy"): Promise<void> {
    const link = typeof what === "string" ? `#v=1&lesson=${what}` : await this.linkTo(what);
    // A change of the fragment alone would not load the page anew.
    if (this.page.url() !== "about:blank") await this.page.goto("about:blank");
    await this.page.goto(ADDRESS + link);
    await expect(this.page.locator(".plots li:visible").first()).toBeVisible();
  }

  /** The page starts paused for someone who prefers less motion. */
  async openPaused(what: string | object): Promise<void> {
    await this.page.emulateMedia({ reducedMotion: "reduce" });
    await this.open(what);
    await expect(this.button("Play")).toBeVisible();
  }

  async linkTo(stored: object): Promise<string> {
    return present(await toLink(readScene(stored)));
  }

  get field(): Locator {
    return this.page.getByRole("application", { name: "The field" });
  }

  /** The entries of the key under a flat picture. */
  get sceneryKey(): Locator {
    return this.page.getByRole("list", { name: "Key to the picture" }).getByRole("listitem");
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true }).filter({ visible: true });
  }

  press(name: string | RegExp): Promise<void> {
    return this.button(name).click();
  }

  async choose(group: string, name: string | RegExp): Promise<void> {
    const radios = this.page.getByRole("radiogroup", { name: group, exact: true });
    await radios.getByRole("radio", { name, exact: true }).click();
    await this.settled();
  }

  chooseK(k: number): Promise<void> {
    return this.choose("Kind of form", new RegExp(`k = ${k}`));
  }

  /** Opens a dialog of the menu Explore. */
  async explore(name: string): Promise<void> {
    await this.press("Explore");
    await this.press(name);
  }

  /** Opens the menu above the field. */
  async openView(): Promise<Locator> {
    await this.press(/^View: /);
    return this.page.getByRole("group", { name: "View", exact: true });
  }

  /** Chooses the field whose name begins so. */
  async show(field: string): Promise<void> {
    const menu = await this.openView();
    await menu.getByRole("radio", { name: new RegExp(`^${field}`) }).click();
  }

  /** Uses a box or a button of that menu. */
  async view(name: string): Promise<void> {
    await (await this.openView()).getByText(name, { exact: true }).click();
  }

  /** Opens the part of Settings whose summary begins so, unless it is open. */
  async unfold(summary: string): Promise<void> {
    const folded = this.page.locator(".settings details:not([open]) > summary");
    for (const one of await folded.filter({ hasText: summary }).all()) await one.click();
  }

  async select(name: string, label: string): Promise<void> {
    await this.page.getByRole("combobox", { name, exact: true }).selectOption({ label });
    await this.settled();
  }

  box(name: string): Locator {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async type(name: string, text: string): Promise<void> {
    await this.box(name).fill(text);
    await this.box(name).press("Enter");
    await this.settled();
  }

  async slide(name: string, value: number): Promise<void> {
    await this.page.getByRole("slider", { name, exact: true }).fill(String(value));
    await this.settled();
  }

  /** How far up the colour bar the field reaches. */
  async shareOfColourBar(): Promise<number> {
    const description = await this.field.getByRole("img").getAttribute("aria-label");
    const peak = present(/largest size is (\S+)\.$/.exec(present(description))?.[1]);
    const top = await this.page.locator(".colour-bar > :last-child").innerText();
    return shownNumber(peak) / shownNumber(top);
  }

  /** Waits until the page runs again. */
  async reload(): Promise<void> {
    await this.page.reload();
    await expect(this.page.locator(".plots li:visible").first()).toBeVisible();
  }

  /** Waits until no set-up is under way. */
  async settled(): Promise<void> {
    await expect(this.page.locator(".building")).toHaveAttribute("hidden");
  }

  async time(): Promise<number> {
    return shownNumber(await this.page.locator(".clock span").innerText());
  }

  /** Plays until the clock has reached `t`, and pauses. `speed` is a power of two. */
  async playTo(t: number, { speed = 8 } = {}): Promise<void> {
    // A lesson that does not use the slider leaves it in Settings, which may be closed.
    await this.page.locator('[aria-label="Speed"]').evaluate((slider: HTMLInputElement, notch) => {
      slider.valueAsNumber = notch;
      slider.dispatchEvent(new Event("input"));
    }, Math.log2(speed));
    if (await this.button("Play").isVisible()) await this.press("Play");
    await expect.poll(() => this.time(), { intervals: [50] }).toBeGreaterThanOrEqual(t);
    await this.pause();
  }

  /** Pauses, and lets the frame in flight arrive. */
  async pause(): Promise<void> {
    await this.press("Pause");
    await this.step();
  }

  /** Takes a step, and waits until it shows. */
  async step(): Promise<void> {
    const plot = this.page.locator(".plots .area").first();
    const shown = async () => ({
      time: await this.time(),
      energy: await plot.getAttribute("aria-label"),
    });
    const before = await shown();
    await this.press("Step");
    await expect.poll(shown, { intervals: [20] }).not.toEqual(before);
  }

  picture(): Promise<string> {
    const canvas = this.field.locator("canvas:visible");
    return canvas.evaluate((element: HTMLCanvasElement) => element.toDataURL());
  }

  /** It compares them itself, so that a failure does not print two pictures. */
  async seesOtherThan(picture: string): Promise<void> {
    await expect.poll(async () => (await this.picture()) !== picture).toBe(true);
  }

  async seesItMove(): Promise<void> {
    await this.seesOtherThan(await this.picture());
  }

  /** `right` and `down` are shares of the field's width and height. */
  async clickField(right: number, down: number, modifiers: "Shift"[] = []): Promise<void> {
    const { width, height } = present(await this.field.boundingBox());
    await this.field.click({ position: { x: right * width, y: down * height }, modifiers });
  }

  /** What the address bar holds. */
  async scene(): Promise<Scene> {
    return present(await fromLink(new URL(this.page.url()).hash));
  }

  async openFile(name: string, contents: string | Buffer): Promise<void> {
    const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
    await this.page.locator(".settings input[type=file]").setInputFiles(file);
  }

  /** Presses a button, and gives the file that it saves. */
  async download(name: string): Promise<Buffer> {
    const download = this.page.waitForEvent("download");
    await this.press(name);
    const file = await download;
    return readFile(await file.path());
  }

  /** The same for a button of the share dialog. */
  async share(name: string): Promise<Buffer> {
    await this.press("Share");
    const contents = await this.download(name);
    await this.press("Close");
    return contents;
  }

  /** The exported history of all integrators, at full precision. */
  async history(): Promise<HistoryLine[]> {
    return parseCsv<HistoryLine>(await this.share("Energy history (CSV)"));
  }

  /** That of the setup's own integrator, whose line comes first. */
  async ownHistory(): Promise<HistoryLine[]> {
    const lines = await this.history();
    return linesOf(lines, first(lines).integrator);
  }
}

export function linesOf(lines: HistoryLine[], integrator: string): HistoryLine[] {
  return lines.filter((line) => line.integrator === integrator);
}

export async function expectAccessible(page: Page): Promise<void> {
  await page.evaluate(axe.source);
  const results = await page.evaluate((runOnly) => window.axe.run({ runOnly }), WCAG_22_AA);
  const violations: string[] = [];
  for (const { id, nodes } of results.violations) {
    for (const { html } of nodes) violations.push(`${id}: ${html}`);
  }
  expect(violations).toEqual([]);
  // An empty page has no violations either.
  expect(results.passes.map(({ id }) => id)).toContain("button-name");
}

export async function expectAccessibleInBothThemes(page: Page): Promise<void> {
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    await expectAccessible(page);
  }
}

export function data(name: string): Promise<Buffer> {
  return readFile(new URL(`../data/${name}`, import.meta.url));
}

function refuseFonts(): void {
  FontFace.prototype.load = () => Promise.reject(new DOMException("refused", "NetworkError"));
}

export const test = base.extend<{ user: User; refusesFonts: boolean }>({
  refusesFonts: [false, { option: true }],
  user: async ({ page, refusesFonts }, use) => {
    if (refusesFonts) await page.addInitScript(refuseFonts);
    const complaints: string[] = [];
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("console", (line) => {
      // WebGL only warns of its errors.
      if (line.type() === "error" || /INVALID_/.test(line.text())) complaints.push(line.text());
    });
    page.on("request", (request) => {
      if (request.url().startsWith("http")) complaints.push(request.url());
    });
    await use(new User(page));
    expect(complaints).toEqual([]);
  },
});

export { expect };
