// What the page has to say under the field: a message, and a run's warnings, blow-ups and limits.

import { effect, type ReadonlySignal } from "@preact/signals-core";
import type { Messages } from "../../run/messages.ts";
import type { Player } from "../../run/player.ts";
import type { Session } from "../../run/session.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import { runners } from "../../scene/race.ts";
import type { Stop } from "../../solver/protocol.ts";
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
  lacksSurface: ReadonlySignal<boolean>;
}

const STOP_DIGITS = 6;
const NO_SURFACE =
  "The surface view needs WebGL2, which is not available now. The flat view carries on.";

export function notices(sources: NoticeSources): HTMLElement {
  const list = h("div", { role: "status" });
  // By value, or a screen reader would read them out again at every frame.
  const all = computedByValue(() => noticesOf(sources));
  effect(() => setChildren(list, ...all.value.map(({ kind, text }) => notice(kind, text))));
  return h("div", { class: "notices" }, messageBox(sources.messages), list);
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

function noticesOf({ session, player, lacksSurface }: NoticeSources): Notice[] {
  const run = session.run.value;
  if (!run) return [];
  const all: Notice[] = [];
  const limits: string[] = [];
  const distances: string[] = [];
  for (const [runner, integrator] of runners(session.scene.value).entries()) {
    const name = INTEGRATORS[integrator];
    const stop = player.frame.value?.stops[runner];
    const limit = run.info.limits[runner];
    const fromStart = player.latest.value?.runs[runner]?.fromStart;
    if (stop) all.push({ kind: "warning", text: stopText(name, stop, limit) });
    else if (limit !== undefined) limits.push(limitText(name, limit));
    if (fromStart !== undefined) distances.push(`${name} ${figure(fromStart, 2)}`);
  }
  if (limits.length > 0) all.push({ kind: "fact", text: limits.join(" ") });
  if (distances.length > 0) {
    const text = `Back at t = 0. Relative distance from the first state: ${distances.join(", ")}.`;
    all.push({ kind: "fact", text });
  }
  const warnings = player.frame.value?.warnings ?? run.info.warnings;
  for (const text of warnings) all.push({ kind: "warning", text });
  if (lacksSurface.value) all.push({ kind: "fact", text: NO_SURFACE });
  return all;
}

function stopText(name: string, stop: Stop, limit: number | undefined): string {
  if (stop.kind === "failure") return `${name} stopped: ${stop.message}.`;
  return `${name} blew up at t = ${figure(stop.t, STOP_DIGITS)}: ${causeOfBlowUp(limit)}.`;
}

function causeOfBlowUp(limit: number | undefined): string {
  if (limit === undefined) return "the data or the source is too large";
  if (limit === 0) return "it is unstable at every Δt (its stability limit is 0)";
  return `its stability limit here is Δt = ${figure(limit, STOP_DIGITS)}`;
}

function limitText(name: string, limit: number): string {
  if (limit === 0) return `${name} is stable at no Δt.`;
  return `${name} is stable up to Δt = ${figure(limit, 5)}.`;
}
