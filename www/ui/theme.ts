// Light or dark, and the colours that canvases take from the style sheet.

import { signal } from "@preact/signals-core";

export type Theme = "light" | "dark";
const KEY = "hodge-wave-theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export const themeChoice = signal<Theme | "auto">("auto");
export const theme = signal<Theme>("light");

const colours = new Map<string, string>();

/** The value of the style sheet's `--name`. */
export function colour(name: string): string {
  const value =
    colours.get(name) ?? getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
  colours.set(name, value);
  return value;
}

export function font(pixels: number, weight = 400): string {
  return `${weight} ${pixels}px ${colour("sans")}`;
}

export function startTheme(): void {
  const apply = () => {
    const system = systemIsDark.matches ? "dark" : "light";
    const next = themeChoice.value === "auto" ? system : themeChoice.value;
    document.documentElement.dataset.theme = next;
    colours.clear();
    theme.value = next;
  };
  withStorage((storage) => {
    const stored = storage.getItem(KEY);
    if (stored === "light" || stored === "dark") themeChoice.value = stored;
  });
  systemIsDark.addEventListener("change", apply);
  themeChoice.subscribe((choice) => {
    apply();
    withStorage((storage) => storage.setItem(KEY, choice));
  });
}

function withStorage(use: (storage: Storage) => void): void {
  try {
    use(localStorage);
  } catch {
    // A sandboxed frame has no storage. The choice then lasts until the page closes.
  }
}
