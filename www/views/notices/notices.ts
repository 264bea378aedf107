// What the page has to say about a run: warnings, blow-ups, limits, and how the set-up is going.

import type { ReadonlySignal } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { Session } from "../../run/session.ts";
import { INTEGRATORS } from "../../scene/labels.ts";
import { runners } from "../../scene/race.ts";
import type { Frame } from "../../solver/protocol.ts";
import { button, h, setChildren, setText } from "../../ui/dom.ts";
import { figure } from "../../ui/text.ts";

type Notice = [kind: "warning" | "fact", text: string];

const STAGES = ["starting", "meshing", "assembling", "projecting", "factoring", "measuring"];

function noticesOf({ scene, run }: Session["state"]["value"], frame: Frame | undefined): Notice[] {
  if (!run) return [];
  const all = runners(scene);
  const [limits, homes, notices]: [string[], string[], Notice[]] = [[], [], []];
  for (const [i, integrator] of all.entries()) {
    const [name, limit] = [INTEGRATORS[integrator], run.info.limits[i]];
    const [stopped, gap] = [frame?.stopped[i], run.history.latest?.runs[i]?.fromStart];
    if (stopped) {
      const cause =
        stopped.kind === "blow-up"
          ? ` blew up at t = ${stopped.time}: ${stopped.reason}`
          : ` stopped: ${stopped.reason}`;
      notices.push(["warning", `${name}${cause}.`]);
    } else if (limit !== undefined) {
      limits.push(
        limit ? `${name} is stable up to Δt = ${figure(limit, 5)}.` : `${name} is stable at no Δt.`,
      );
    }
    if (gap !== undefined) homes.push(`${name} ${figure(gap, 2)}`);
  }
  if (limits.length > 0) notices.push(["fact", limits.join(" ")]);
  if (homes.length > 0) {
    notices.push([
      "fact",
      `Back at t = 0. Relative distance from the first state: ${homes.join(", ")}.`,
    ]);
  }
  return [...notices, ...run.info.warnings.map((text): Notice => ["warning", text])];
}

export function notices(
  { session, player, messages }: App,
  lacksSurface: ReadonlySignal<boolean>,
): HTMLElement {
  const [list, message] = [h("div", { role: "status" }), h("div", { role: "alert" })];
  let shown = "";
  function show(): void {
    const all = noticesOf(session.state.value, player.frame.value);
    if (lacksSurface.value) {
      all.push([
        "fact",
        "The surface view needs WebGL2, which is not available now. The flat view carries on.",
      ]);
    }
    if (all.join() === shown) return;
    shown = all.join();
    setChildren(list, ...all.map(([kind, text]) => h("p", { class: `notice ${kind}` }, text)));
  }
  player.frame.subscribe(show);
  lacksSurface.subscribe(show);
  messages.current.subscribe((said) => {
    const dismiss = () => {
      messages.dismiss();
    };
    const close = button("×", dismiss, { class: "quiet", "aria-label": "Dismiss the message" });
    const kind = said?.kind === "error" ? "error" : "fact";
    setChildren(
      message,
      said && h("p", { class: `notice ${kind}` }, h("span", {}, said.text), close),
    );
    if (said?.kind === "error") message.scrollIntoView({ block: "nearest" });
  });
  return h("div", { class: "notices" }, message, list);
}

/** Small signs over the field, which come and go without moving anything. */
export function signs({ session, player }: App, ...others: HTMLElement[]): HTMLElement {
  const [words, bar] = [h("span"), h("progress", { max: STAGES.length, "aria-label": "Set-up" })];
  const cancel = button("Cancel", () => session.cancel());
  const building = h("p", { class: "sign building" }, bar, words, cancel);
  session.stage.subscribe((stage) => {
    building.hidden = !stage;
    bar.value = STAGES.indexOf(stage ?? "") + 0.5;
    setText(words, `Setting up: ${stage}`);
  });
  const slow = h("p", { class: "sign" });
  player.share.subscribe((share = 1) => {
    slow.hidden = share > 0.9;
    const percent = Math.round(100 * share);
    setText(
      slow,
      `This machine keeps up ${percent < 1 ? "under 1" : percent}% of the chosen speed`,
    );
  });
  return h("div", { class: "signs" }, building, slow, ...others);
}
