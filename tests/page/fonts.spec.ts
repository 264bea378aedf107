// The page writes only with its own fonts, so that it looks the same on every machine.

import { readFile } from "node:fs/promises";
import type { CDPSession, Page } from "@playwright/test";
import { writtenCharacters } from "../../scripts/lib/fonts.js";
import { ADDRESS, expect, test } from "./support.ts";

const STACKS = ["sans", "serif", "math", "mono"];
/** Control and format characters have no shape. */
const SHAPELESS = /[\p{Cc}\p{Cf}]/u;

/** Call it before the page opens, or Chromium fetches the open file again, and logs an error. */
async function openTools(page: Page): Promise<CDPSession> {
  const tools = await page.context().newCDPSession(page);
  await tools.send("DOM.enable");
  await tools.send("CSS.enable");
  return tools;
}

/** The fonts that Chromium has drawn with in the elements that match, each with the element's HTML. */
async function fontsUsedIn(tools: CDPSession, selector: string) {
  const { root } = await tools.send("DOM.getDocument");
  const { nodeIds } = await tools.send("DOM.querySelectorAll", { nodeId: root.nodeId, selector });
  const own = new Set<string>();
  const ofSystem: string[] = [];
  const asked = nodeIds.map(async (nodeId) => {
    const { fonts } = await tools.send("CSS.getPlatformFontsForNode", { nodeId });
    for (const { familyName, isCustomFont } of fonts) {
      if (isCustomFont) own.add(familyName);
      else ofSystem.push((await tools.send("DOM.getOuterHTML", { nodeId })).outerHTML);
    }
  });
  await Promise.all(asked);
  return { own, ofSystem };
}

function writeSamples([stacks, characters]: [string[], string[]]): void {
  for (const stack of stacks) {
    for (const character of characters) {
      const sample = document.createElement("div");
      sample.className = "sample";
      sample.style.fontFamily = `var(--${stack})`;
      sample.textContent = character;
      document.body.append(sample);
    }
  }
  document.body.getBoundingClientRect();
}

test("each character of the code is in the page's fonts, in every kind of type", async ({
  page,
  user,
}) => {
  const characters = [...writtenCharacters()].filter((character) => !SHAPELESS.test(character));
  expect(characters).toEqual(expect.arrayContaining(["σ", "‖", "\u00a0"]));
  const tools = await openTools(page);
  await user.openPaused("energy");
  // No font of the page has the last, which shows that a gap would be seen.
  await page.evaluate(writeSamples, [STACKS, [...characters, "ж"]] as [string[], string[]]);
  const { ofSystem } = await fontsUsedIn(tools, ".sample");
  expect(ofSystem).toEqual(STACKS.map(() => expect.stringContaining(">ж<")));
});

test("the page and its dialogs use no font of the system's", async ({ page, user }) => {
  const tools = await openTools(page);
  await user.openPaused("snell");
  await user.press("Settings");
  await expect(page.locator(".settings math").first()).toBeAttached();
  const { own, ofSystem } = await fontsUsedIn(tools, "body *");
  expect(ofSystem).toEqual([]);
  for (const family of ["Inter", "STIX Two Text", "STIX Two Math", "JetBrains Mono"]) {
    expect([...own].join()).toContain(family);
  }
  for (const name of [/symbols/i, "Share"]) {
    await user.press(name);
    expect((await fontsUsedIn(tools, "dialog[open] *")).ofSystem).toEqual([]);
    await user.press("Close");
  }
});

/** Notes the first family of each text on a canvas, or that the page's fonts had not come yet. */
function watchCanvases(): void {
  const families = new Set<string>();
  Object.assign(window, { families });
  const { fillText } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.fillText = function (...args) {
    const family = /px "?([^",]+)/.exec(this.font)?.[1];
    const isOwn = [...document.fonts].some((face) => face.family.replaceAll('"', "") === family);
    families.add(isOwn ? "own" : this.font);
    fillText.apply(this, args);
  };
}

test("plots and exported pictures are lettered in the page's fonts", async ({ page, user }) => {
  await page.addInitScript(watchCanvases);
  await user.openPaused("rotation");
  await user.share("Field (PNG)");
  expect(await page.evaluate("[...families]")).toEqual(["own"]);
});

test("the page carries the copyright and the licence of each font", async () => {
  const html = await readFile(new URL(ADDRESS), "utf8");
  for (const holder of ["Inter", "STIX Fonts", "JetBrains Mono"]) {
    expect(html).toMatch(new RegExp(`Copyright .* The ${holder} Project Authors`));
  }
  expect(html).toContain("SIL OPEN FONT LICENSE Version 1.1");
});
