// The gallery of a scene's lowest modes. A click on one sets it swinging.

import { computed, effect, type ReadonlySignal, signal } from "@preact/signals-core";
import type { Session } from "../../run/session.ts";
import { emptiedForModes, PLOTTED_MODES } from "../../scene/physics/modes.ts";
import { areAlike } from "../../scene/setup.ts";
import { MODE_FAMILIES } from "../../scene/words/labels.ts";
import type { ListedMode } from "../../solver/protocol.ts";
import { choiceOf, numbered, segments } from "../../ui/controls.ts";
import { type Column, toCsv } from "../../ui/csv.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h, hint, notice, setAttribute, setChildren, setText } from "../../ui/dom.ts";
import { save } from "../../ui/save.ts";
import { count } from "../../ui/text.ts";
import { theme } from "../../ui/theme.ts";
import { ModeSearch, type PictureOfMode, type SearchState } from "./search.ts";

interface GalleryParts {
  /** The modes are those of the scene that is being built, if one is, since a click changes that. */
  session: Pick<Session, "wanted" | "run">;
  /** Modes are counted from 1. */
  swing(mode: number): void;
  pictureOf: PictureOfMode;
}

type Search = ReadonlySignal<ModeSearch | undefined>;

const COUNTS = [PLOTTED_MODES, 50, 100];
const DIGITS = 7;

const HELP =
  "The standing waves of this scene, each with its frequency λ. Click one to set it swinging. Its family is the field that μ trades energy with.";
const WITHOUT_LOSSES = "Damping is left out, and open sides count as natural.";
const OF_NODAL = "A nodal mode trades with both, and goes by the larger share.";
const STATUS: Record<SearchState, string> = {
  searching: "Searching…",
  drawing: "Drawing…",
  done: "",
  cancelled: "Cancelled.",
  failed: "",
};

const COLUMNS: Column<[index: number, mode: ListedMode]>[] = [
  { name: "mode", of: ([index]) => index + 1 },
  { name: "frequency", of: ([, mode]) => mode.frequency },
  { name: "family", of: ([, mode]) => mode.family },
  { name: "exact", of: ([, mode]) => mode.exact },
];

/** Gives the function that opens the dialog. */
export function modeGallery({ session, swing, pictureOf }: GalleryParts): () => void {
  const howMany = signal(PLOTTED_MODES);
  const search = signal<ModeSearch | undefined>(undefined);

  /** All that the list and the pictures depend on. */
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

  const help = hint();
  const choose = (mode: number) => {
    element.close();
    swing(mode);
  };
  const bar = h(
    "div",
    { class: "actions" },
    choiceOf(segments, "How many modes", numbered(COUNTS), howMany),
  );
  bar.append(...searchControls(search, howMany, searchUnlessKnown));
  const element = dialog("Modes", help, bar, complaintOf(search), tiles(session, search, choose));
  element.addEventListener("close", () => search.value?.cancel());

  for (const cause of [howMany, session.wanted, session.run, theme]) {
    cause.subscribe(() => {
      const isNodal = session.wanted.value.setup.family === "nodal";
      const hasLosses = session.run.value?.info.hasLosses;
      setText(
        help,
        [HELP, isNodal && OF_NODAL, hasLosses && WITHOUT_LOSSES].filter(Boolean).join(" "),
      );
      if (element.open) searchUnlessKnown();
    });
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
  const modes = computed(() => search.value?.modes.value ?? []);
  const saveCsv = button("Save CSV", () =>
    save("modes", "csv", toCsv(COLUMNS, [...modes.value.entries()])),
  );
  const progress = h("progress", { "aria-label": "Progress" });
  const cancel = button("Cancel", () => search.value?.cancel());
  const again = button("Search again", start);
  const status = h("span", { role: "status" });
  effect(() => {
    progress.value = search.value?.progress.value ?? 0;
  });
  effect(() => {
    const state = search.value?.state.value ?? "done";
    const isBusy = state === "searching" || state === "drawing";
    progress.hidden = !isBusy;
    cancel.hidden = !isBusy;
    again.hidden = state !== "cancelled";
    saveCsv.disabled = modes.value.length === 0;
    const hasFewer = state === "done" && modes.value.length < howMany.value;
    setText(
      status,
      hasFewer ? `This mesh has only ${count(modes.value.length, "mode")}.` : STATUS[state],
    );
  });
  return [saveCsv, progress, cancel, again, status];
}

function complaintOf(search: Search): HTMLElement {
  const element = h("div", { role: "alert" });
  effect(() => {
    const complaint = search.value?.complaint.value;
    setChildren(element, complaint ? notice("error", `${complaint}.`) : undefined);
  });
  return element;
}

function tiles(
  session: GalleryParts["session"],
  search: Search,
  choose: (mode: number) => void,
): HTMLElement {
  const list = h("ol");
  const buttons = computed(() => {
    const modes = search.value?.modes.value ?? [];
    return modes.map((mode, index) => tile(mode, index + 1, choose));
  });
  effect(() => setChildren(list, ...buttons.value.map(({ element }) => h("li", {}, element))));
  effect(() => {
    for (const [index, { element, frame }] of buttons.value.entries()) {
      const isSwinging = session.wanted.value.setup.initial?.mode === index + 1;
      setAttribute(element, "aria-current", String(isSwinging));
      const picture = search.value?.pictures.value[index];
      if (picture && !picture.parentNode) frame.append(picture);
    }
  });
  return list;
}

function tile(
  { frequency, family, exact }: ListedMode,
  number: number,
  choose: (mode: number) => void,
): { element: HTMLElement; frame: HTMLElement } {
  const inDigits = (value: number) => (value === 0 ? "0" : value.toPrecision(DIGITS));
  const frame = h("span", { class: "picture", "aria-hidden": "true" });
  const element = button(frame, () => choose(number), { class: "quiet" });
  element.append(
    h(
      "span",
      {},
      h("b", {}, `${number}. `),
      h("span", { "data-family": family }, MODE_FAMILIES[family]),
    ),
    h("span", {}, ` λ = ${inDigits(frequency)}`),
  );
  if (exact !== undefined) element.append(h("small", {}, ` exact ${inDigits(exact)}`));
  return { element, frame };
}
