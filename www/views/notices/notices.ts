// What the page has to say under the field: a message, and a run's warnings, blow-ups and limits.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import type { Messages } from "../../run/messages.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { cardOf } from "../../scene/lessons.ts";
import { type Kind, kindOf } from "../../scene/physics/kinds.ts";
import { runners } from "../../scene/race.ts";
import type { Scene, View } from "../../scene/scene.ts";
import { inPageWords } from "../../scene/wording.ts";
import { INTEGRATORS } from "../../scene/words/labels.ts";
import type { Frame, RunInfo, Stop } from "../../solver/protocol.ts";
import { closeButton, h, type NoticeKind, notice, setChildren } from "../../ui/dom.ts";
import { computedByValue } from "../../ui/signals.ts";
import { figure } from "../../ui/text.ts";

interface Notice {
  kind: NoticeKind;
  text: string;
}

interface NoticeSources {
  session: Pick<Session, "scene" | "run">;
  player: Pick<Player, "frame" | "latest">;
  messages: Messages;
  lacksWebGl: ReadonlySignal<boolean>;
}

const STOP_DIGITS = 6;
/** Under this share of the colour bar, a field hardly shows. */
const FAINT = 0.15;
const NO_WEBGL = {
  plane: "The height view needs WebGL2, which is not available now. The flat view carries on.",
  solid: "The solid view needs WebGL2, which is not available now. The slice alone is shown.",
};
/** What holds a harmonic field. */
const HOLDERS = {
  plane: "hole",
  surface: "handle, and no more than one rim",
  solid: "tunnel or cavity that holds this k still",
};

export function notices(sources: NoticeSources): HTMLElement {
  const list = h("div", { role: "status" });
  // By value, or a screen reader would read them out again at every frame.
  const all = computedByValue(() => noticesOf(sources));
  effect(() => setChildren(list, ...all.value.map(({ kind, text }) => notice(kind, text))));
  const element = h("div", { class: "notices", role: "group", "aria-label": "Notices" });
  element.append(messageBox(sources.messages), list);
  // Many notices scroll, so that the field stays in view, and the keyboard must reach them.
  effect(() => {
    element.tabIndex = all.value.length > 0 || sources.messages.current.value ? 0 : -1;
  });
  return element;
}

function messageBox(messages: Messages): HTMLElement {
  const element = h("div", { role: "alert" });
  effect(() => {
    const message = messages.current.value;
    if (!message) {
      setChildren(element);
      return;
    }
    const dismiss = closeButton("Dismiss the message", () => messages.dismiss());
    setChildren(element, notice(message.kind, h("span", {}, message.text), dismiss));
    if (message.kind === "error") element.scrollIntoView({ block: "nearest" });
  });
  return element;
}

function noticesOf({ session, player, lacksWebGl }: NoticeSources): Notice[] {
  const run = session.run.value;
  if (!run) return [];
  const { setup, view } = session.scene.value;
  const kind = kindOf(setup);
  const all: Notice[] = [];
  const limits: string[] = [];
  for (const [runner, contestant] of runners(session.scene.value).entries()) {
    // The names of elements are plural.
    const name = contestant === "nodal" ? "The nodal run" : INTEGRATORS[contestant];
    const stop = player.frame.value?.stops[runner];
    const limit = run.info.limits[runner];
    if (stop) {
      const cause = causeOfBlowUp(limit, run.info);
      all.push({ kind: "warning", text: stopText(name, stop, cause, kind) });
    } else if (limit !== undefined) {
      limits.push(limitText(name, limit, run.info));
    }
  }
  const warnings = player.frame.value?.warnings ?? run.info.warnings;
  for (const one of warnings) all.push({ kind: "warning", text: inPageWords(one, kind) });
  const faintness = harmonicPartText(view, run.info, player.frame.value);
  if (faintness) all.push({ kind: "fact", text: faintness });
  const ofNodal = nodalRivalText(session.scene.value);
  if (ofNodal) all.push({ kind: "fact", text: ofNodal });
  const spoiled = player.latest.value?.isPoked && spoiledByPoke(session.scene.value, run.info);
  if (spoiled) all.push({ kind: "fact", text: `${spoiled} Reset takes the poke back.` });
  if (limits.length > 0) {
    all.push({ kind: "aside", text: `Stability limit of Δt: ${limits.join("; ")}` });
  }
  if (lacksWebGl.value && kind.manifold !== "surface") {
    all.push({ kind: "fact", text: NO_WEBGL[kind.manifold] });
  }
  return all;
}

/** Some plots measure a run against how it began. */
function spoiledByPoke(scene: Scene, info: RunInfo): string | undefined {
  if (cardOf(scene)?.plots?.includes("return")) {
    return "A poke is not undone on the way back, so no run can return to its start.";
  }
  if (info.hasExact) return "The exact solution has had no poke, so yours counts as an error.";
  return info.swings.length > 0 ? "A poke has thrown the mode off its exact orbit." : undefined;
}

function nodalRivalText(scene: Scene): string | undefined {
  const { race, setup } = scene;
  if (!race.includes("nodal") || setup.family === "nodal") return undefined;
  if (!runners(scene).includes("nodal")) {
    return "Nodal elements race only for k = 1 on the whole square or L-shape, with an essential boundary.";
  }
  const mode = setup.initial?.mode;
  return mode
    ? `The nodal elements start in their own mode ${mode}, which may look quite different.`
    : undefined;
}

/** The parts of μ share its colours, so a small one would look like an empty picture. */
function harmonicPartText(view: View, info: RunInfo, frame: Frame | undefined): string | undefined {
  if (view.field !== "harmonic") return undefined;
  if (info.harmonicFields === 0) {
    if (info.boundaries.length > 1) return "With these boundaries the harmonic part is zero.";
    return `This domain has no ${HOLDERS[info.manifold]}, so the harmonic part is zero.`;
  }
  const [drawing] = frame?.drawings ?? [];
  const isFaint = drawing !== undefined && drawing.peak < FAINT * view.scale * info.fieldRange;
  return isFaint
    ? "This wave has little or no harmonic part. “Fit the colours”, in the menu above the field, shows what there is."
    : undefined;
}

function stopText(name: string, stop: Stop, cause: string, kind: Kind): string {
  if (stop.kind === "failure") return `${name} stopped. ${inPageWords(stop, kind)}.`;
  return `${name} blew up at t = ${figure(stop.t, STOP_DIGITS)}: ${cause}.`;
}

/** With losses a limit errs on the safe side. */
function causeOfBlowUp(limit: number | undefined, { hasLosses }: RunInfo): string {
  if (limit === undefined) return "the data or the source is too large";
  if (limit === 0 && hasLosses) return "it needs damping everywhere to be sure to be stable";
  if (limit === 0) return "it is unstable at every Δt (its stability limit is 0)";
  const orMore = hasLosses ? " or more" : "";
  return `its stability limit here is Δt = ${figure(limit, STOP_DIGITS)}${orMore}`;
}

function limitText(name: string, limit: number, { hasLosses }: RunInfo): string {
  return `${figure(limit, 5)}${hasLosses ? " or more" : ""} for ${name}`;
}
