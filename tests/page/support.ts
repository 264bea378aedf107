// The built page, used as a person uses it. Any console error or network request fails a test.

import { readFile } from "node:fs/promises";
import { test as base, expect, type Page } from "@playwright/test";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { readScene } from "../../www/scene/schema.ts";

export const ADDRESS = new URL("../../dist/hodge-wave.html", import.meta.url).href;

export class User {
  constructor(readonly page: Page) {}

  /** Opens a lesson by its id, or a scene as a file would hold it. */
  async open(what: string | object = "energy") {
    const link = typeof what === "string" ? `#v=1&lesson=${what}` : await this.linkTo(what);
    await this.page.goto("about:blank");
    await this.page.goto(ADDRESS + link);
    await expect(this.page.locator(".plot.energy li").first()).toBeVisible();
  }

  linkTo(stored: object) {
    return toLink(readScene(stored));
  }

  get field() {
    return this.page.getByRole("application", { name: "The field" });
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true }).filter({ visible: true });
  }

  press(name: string | RegExp) {
    return this.button(name).click();
  }

  async choose(group: string, name: string | RegExp) {
    const radios = this.page.getByRole("radiogroup", { name: group, exact: true });
    await radios.getByRole("radio", { name, exact: true }).click();
    await this.settled();
  }

  async select(name: string, label: string) {
    await this.page.getByRole("combobox", { name, exact: true }).selectOption({ label });
    await this.settled();
  }

  box(name: string) {
    return this.page.getByRole("textbox", { name, exact: true });
  }

  async type(name: string, text: string) {
    await this.box(name).fill(text);
    await this.box(name).press("Enter");
    await this.settled();
  }

  /** Waits until no set-up is under way. */
  async settled() {
    await expect(this.page.locator(".building")).toHaveAttribute("hidden");
  }

  async time() {
    return Number((await this.page.locator(".clock span").innerText()).replace("−", "-"));
  }

  /** Plays until the clock has reached `t`, and pauses. */
  async playTo(t: number, doublings = 3) {
    await this.page.getByRole("slider").fill(String(doublings));
    if (await this.button("Play").count()) await this.press("Play");
    await expect.poll(() => this.time(), { intervals: [50] }).toBeGreaterThanOrEqual(t);
    await this.pause();
  }

  /** Pauses, and lets the frame in flight arrive. */
  async pause() {
    await this.press("Pause");
    await this.step();
  }

  async step() {
    const description = this.page.locator(".plot.energy .area");
    const before = [await this.time(), await description.getAttribute("aria-label")];
    await this.press("Step");
    const now = async () => [await this.time(), await description.getAttribute("aria-label")];
    await expect.poll(now, { intervals: [20] }).not.toEqual(before);
  }

  async moves() {
    const before = await this.picture();
    await expect.poll(async () => (await this.picture()) !== before).toBe(true);
  }

  picture(stage = this.field) {
    return stage.locator("canvas:visible").evaluate((canvas) => canvas.toDataURL());
  }

  async poke(right: number, down: number, modifiers: "Shift"[] = []) {
    const { width, height } = await this.field.boundingBox();
    await this.field.click({ position: { x: right * width, y: down * height }, modifiers });
  }

  /** What the address bar holds. */
  scene() {
    return fromLink(new URL(this.page.url()).hash);
  }

  async openFile(name: string, contents: string | Buffer) {
    const file = { name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) };
    await this.page.locator(".settings input[type=file]").setInputFiles(file);
  }

  async download(name: string) {
    const [file] = await Promise.all([this.page.waitForEvent("download"), this.press(name)]);
    return readFile(await file.path());
  }

  async share(name: string) {
    await this.press("Share");
    const contents = await this.download(name);
    await this.press("Close");
    return contents;
  }

  /** The exported history of each integrator, at full precision. */
  async history() {
    const byRunner = {};
    for (const row of parseCsv(await this.share("Energy history (CSV)"))) {
      byRunner[row.integrator] ??= [];
      byRunner[row.integrator].push(row);
    }
    return byRunner;
  }

  async ownHistory() {
    return Object.values(await this.history())[0];
  }
}

export function parseCsv(bytes: Buffer) {
  const [head, ...lines] = String(bytes).trim().split("\r\n");
  const value = (cell) => (cell === "" ? undefined : Number.isNaN(+cell) ? cell : +cell);
  const names = head.split(",");
  return lines.map((line) =>
    Object.fromEntries(line.split(",").map((cell, i) => [names[i], value(cell)])),
  );
}

/** The values that a column has. There must be some. */
export function column(rows, name: string): number[] {
  const values = rows.map((row) => row[name]).filter((value) => value !== undefined);
  expect(values.length, name).toBeGreaterThan(1);
  return values;
}

export const most = (rows, name: string) => Math.max(...column(rows, name).map(Math.abs));
export const spread = (rows, name: string) =>
  Math.max(...column(rows, name)) - Math.min(...column(rows, name));

export function expectConserved(rows) {
  expect(most(rows, "drift_E")).toBeLessThanOrEqual(1e-13);
  expect(most(rows, "drift_H")).toBeLessThanOrEqual(1e-12);
}

export const data = (name: string) => readFile(new URL(`../data/${name}`, import.meta.url));

export const test = base.extend<{ user: User }>({
  user: async ({ page }, use) => {
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(String(error)));
    page.on("console", (line) => line.type() === "error" && complaints.push(line.text()));
    page.on("request", (request) => /^http/.test(request.url()) && complaints.push(request.url()));
    await use(new User(page));
    expect(complaints).toEqual([]);
  },
});

export { expect };
