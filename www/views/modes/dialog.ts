// The gallery of a scene's lowest modes. A click on one sets it swinging.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Session } from "../../run/session.ts";
import { emptiedForModes, PLOTTED_MODES } from "../../scene/physics/modes.ts";
import { areAlike } from "../../scene/setup.ts";
import { MODE_FAMILIES } from "../../scene/words/labels.ts";
import type { ListedMode } from "../../solver/protocol.ts";
import { choiceOf, numbered, segments } from "../../ui/controls.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, hint, notice, setAttribute, setChildren } from "../../ui/dom.ts";
import { save } from "../../ui/save.ts";
import { count } from "../../ui/text.ts";
import { theme } from "../../ui/theme.ts";
import { modesCsv } from "./csv.ts";
import { ModeSearch, type PictureOfMode, type SearchState } from "./search.ts";

type Search = ReadonlySignal<ModeSearch | undefined>;

const COUNTS = [PLOTTED_MODES, 50, 100];
const DIGITS = 7;

const HELP =
  "These are the scene’s standing waves, each with its frequency λ. Click a mode to set it swinging. In each mode, μ exchanges energy with either σ or ω, which is called its family.";
const WITHOUT_LOSSES = "Damping is left out, and open sides count as natural.";
const OF_NODAL =
  "A nodal mode trades energy with both σ and ω, and is listed under the one with the larger share.";
const STATUS: Record<SearchState, string> = {
  searching: "Searching…",
  drawing: "Drawing…",
  done: "",
  cancelled: "Cancelled.",
  failed: "",
};

/** Gives the function that opens the dialog. */
export function modeGallery({ session, edits, player }: App, pictureOf: PictureOfMode): () => void {
  const howMany = signal(PLOTTED_MODES);
  const search = signal<ModeSearch | undefined>(undefined);

  /** All that the gallery depends on. It takes the `wanted` scene, which a click will change. */
  function question() {
    return { ...emptiedForModes(session.wanted.value), count: howMany.value, theme: theme.value };
  }
  let asked: ReturnType<typeof question> | undefined;
  function searchUnlessKnown(): void {
    const state = search.value?.state.value;
    const hasEnded = state === "cancelled" || state === "failed";
    if (asked && !hasEnded && areAlike(asked, question())) return;
    asked = question();
    search.value?.cancel();
    search.value = new ModeSearch(session.wanted.value, howMany.value, pictureOf);
  }

  function help(): string {
    const isNodal = session.wanted.value.setup.family === "nodal";
    const hasLosses = session.run.value?.info.hasLosses;
    return [HELP, isNodal && OF_NODAL, hasLosses && WITHOUT_LOSSES].filter(Boolean).join(" ");
  }
  async function swing(mode: number): Promise<void> {
    element.close();
    if ((await edits.swing(mode)) === "done") player.play();
  }
  const counts = choiceOf(segments, "How many modes", numbered(COUNTS), howMany);
  const complaint = () => search.value?.complaint.value;
  const element = dialog(
    "Modes",
    hint(help),
    h("div", { class: "actions" }, counts, ...searchControls(search, howMany, searchUnlessKnown)),
    h("div", { role: "alert" }, () => complaint() && notice("error", `${complaint()}.`)),
    tiles(session, search, swing),
  );
  element.addEventListener("close", () => search.value?.cancel());

  for (const cause of [howMany, session.wanted, session.run, theme]) {
    cause.subscribe(() => element.open && searchUnlessKnown());
  }
  return () => {
    element.showModal();
    searchUnlessKnown();
  };
}

function searchControls(
  search: Search,
  howMany: ReadonlySignal<number>,
  start: () => void,
): HTMLElement[] {
  const modes = () => search.value?.modes.value ?? [];
  const state = () => search.value?.state.value ?? "done";
  const isIdle = () => state() !== "searching" && state() !== "drawing";
  const saveCsv = () => save("modes", "csv", modesCsv(modes()));
  const progress = () => search.value?.progress.value ?? 0;
  function status(): string {
    const hasFewer = state() === "done" && modes().length < howMany.value;
    return hasFewer ? `This mesh has only ${count(modes().length, "mode")}.` : STATUS[state()];
  }
  return [
    button("Save CSV", saveCsv, { disabled: () => modes().length === 0 }),
    h("progress", { "aria-label": "Progress", value: progress, hidden: isIdle }),
    button("Cancel", () => search.value?.cancel(), { hidden: isIdle }),
    button("Search again", start, { hidden: () => state() !== "cancelled" }),
    h("span", { role: "status" }, status),
  ];
}

function tiles(session: Session, search: Search, choose: (mode: number) => void): HTMLElement {
  const buttons = computed(() => {
    const modes = search.value?.modes.value ?? [];
    return modes.map((mode, index) => tile(mode, index + 1, choose));
  });
  effect(() => {
    for (const [index, { element, frame }] of buttons.value.entries()) {
      const isSwinging = session.wanted.value.setup.initial?.mode === index + 1;
      setAttribute(element, "aria-current", String(isSwinging));
      setChildren(frame, search.value?.pictures.value[index]);
    }
  });
  return h("ol", {}, () => buttons.value.map(({ element }) => h("li", {}, element)));
}

function tile(
  { frequency, family, exact }: ListedMode,
  number: number,
  choose: (mode: number) => void,
): { element: HTMLElement; frame: HTMLElement } {
  const inDigits = (value: number) => (value === 0 ? "0" : value.toPrecision(DIGITS));
  const frame = h("span", { class: "picture", "aria-hidden": "true" });
  const element = button(frame, () => choose(number), { class: "quiet" });
  const familyName = h("span", { "data-family": family }, MODE_FAMILIES[family]);
  element.append(h("span", {}, h("b", {}, `${number}. `), familyName));
  element.append(h("span", {}, ` λ = ${inDigits(frequency)}`));
  if (exact !== undefined) element.append(h("small", {}, ` exact ${inDigits(exact)}`));
  return { element, frame };
}
