// The panel of everything that the first screen leaves out.

import { effect, type Signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { choiceOf, named, segments } from "../../ui/controls.ts";
import { closeButton, h } from "../../ui/dom.ts";
import { type ThemeChoice, themeChoice } from "../../ui/theme.ts";
import { boundarySettings } from "./boundary.ts";
import { dataEditor } from "./data.ts";
import { domainSettings } from "./domain.ts";
import { mediumSettings } from "./medium.ts";
import { elementSettings, raceSettings } from "./method.ts";

const THEMES: Record<ThemeChoice, string> = { auto: "Automatic", light: "Light", dark: "Dark" };

/** `timeControls` holds those that the bar of play leaves out. */
export function settings(
  app: App,
  isOpen: Signal<boolean>,
  timeControls: HTMLElement,
): HTMLElement {
  const { session, messages } = app;
  function close(): void {
    isOpen.value = false;
  }
  const themes = choiceOf(segments, "Theme", named(THEMES), themeChoice);
  const element = h(
    "aside",
    { class: "settings", "aria-label": "Settings", tabindex: -1 },
    h("header", {}, h("h2", {}, "Settings"), closeButton("Close the settings", close)),
    domainSettings(app),
    mediumSettings(app),
    dataEditor(app),
    boundarySettings(app),
    h("div", { class: "time" }, h("h3", {}, "Time"), timeControls),
    elementSettings(app),
    raceSettings(app),
    h("div", {}, h("header", {}, h("h3", {}, "Theme"), themes)),
  );
  element.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
  });
  isOpen.subscribe((open) => {
    element.hidden = !open;
    if (open) element.focus({ preventScroll: true });
  });
  // Closing the panel applies the box that is left, whose refusal would then be out of sight.
  let told: Error | undefined;
  effect(() => {
    const refusal = session.refusal.value;
    if (isOpen.value || !refusal || refusal === told) return;
    told = refusal;
    // By then its control shows it.
    setTimeout(() => {
      const isOfPanel = element.querySelector(".refusal:not(:empty)") !== null;
      if (isOfPanel) messages.complain(`A change in Settings was refused. ${refusal.message}.`);
    });
  });
  return element;
}
