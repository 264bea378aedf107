// The panel of everything that the first screen leaves out.

import { effect, type Signal } from "@preact/signals-core";
import type { Drafts } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import type { Messages } from "../../run/messages.ts";
import type { Session } from "../../run/session.ts";
import type { Subject } from "../../ui/binding.ts";
import { choiceOf, named, segments } from "../../ui/controls.ts";
import { closeButton, h } from "../../ui/dom.ts";
import type { FileHandler } from "../../ui/files.ts";
import { type ThemeChoice, themeChoice } from "../../ui/theme.ts";
import { BoundarySettings } from "./boundary.ts";
import { DataEditor } from "./data.ts";
import { domainSettings } from "./domain.ts";
import { mediumSettings } from "./medium.ts";
import { elementSettings, raceSettings } from "./method.ts";

interface SettingsParts {
  session: Subject & Pick<Session, "scene" | "setup" | "wanted" | "run" | "refusal">;
  edits: Edits;
  drafts: Drafts;
  messages: Messages;
  openFiles: FileHandler;
  isOpen: Signal<boolean>;
}

const THEMES: Record<ThemeChoice, string> = { auto: "Automatic", light: "Light", dark: "Dark" };

export function settings({
  session,
  edits,
  drafts,
  messages,
  openFiles,
  isOpen,
}: SettingsParts): HTMLElement {
  function close(): void {
    isOpen.value = false;
  }
  const element = h(
    "aside",
    { class: "settings", "aria-label": "Settings", tabindex: -1 },
    h("header", {}, h("h2", {}, "Settings"), closeButton("Close the settings", close)),
    domainSettings(session, edits, drafts, openFiles),
    new BoundarySettings(session, edits, drafts).element,
    mediumSettings(session, edits, drafts),
    elementSettings(session, edits),
    raceSettings(session, edits),
    new DataEditor(session, edits, drafts).element,
    themeSettings(),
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
      if (isOfPanel) messages.complain(`Your change in Settings was refused. ${refusal.message}.`);
    });
  });
  return element;
}

function themeSettings(): HTMLElement {
  const choice = choiceOf(segments, "Theme", named(THEMES), themeChoice);
  return h("div", {}, h("header", {}, h("h3", {}, "Theme"), choice));
}
