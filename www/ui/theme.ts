// Light or dark, and the colours that canvases take from the style sheet.

import { effect, type ReadonlySignal, signal } from "@preact/signals-core";
import * as v from "valibot";
import { browserStore } from "./storage.ts";

const ThemeChoiceSchema = v.picklist(["auto", "light", "dark"]);
export type ThemeChoice = v.InferOutput<typeof ThemeChoiceSchema>;
export type Theme = Exclude<ThemeChoice, "auto">;

const STORAGE_KEY = "theme";

export const themeChoice = signal<ThemeChoice>("auto");
const appliedTheme = signal<Theme>("light");

/** It changes only once the document has the new theme, so `colour` agrees with it. */
export const theme: ReadonlySignal<Theme> = appliedTheme;

const colours = new Map<string, string>();

/** The value of the style sheet's `--name`. */
export function colour(name: string): string {
  let value = colours.get(name);
  if (value === undefined) {
    value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
    colours.set(name, value);
  }
  return value;
}

export function font(pixels: number, weight = 400): string {
  return `${weight} ${pixels}px ${colour("sans")}`;
}

export function startTheme(): void {
  const stored = browserStore.read(STORAGE_KEY);
  if (v.is(ThemeChoiceSchema, stored)) themeChoice.value = stored;
  themeChoice.subscribe((choice) => browserStore.write(STORAGE_KEY, choice));

  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  function apply(): void {
    const ofSystem = systemIsDark.matches ? "dark" : "light";
    const chosen = themeChoice.value === "auto" ? ofSystem : themeChoice.value;
    document.documentElement.dataset.theme = chosen;
    colours.clear();
    appliedTheme.value = chosen;
  }
  effect(apply);
  systemIsDark.addEventListener("change", apply);
}
