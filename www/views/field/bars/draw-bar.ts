// Under the field while the tool is Draw: what is drawn, and how.

import type { Session } from "../../../run/session.ts";
import { SLOW_SPEEDS } from "../../../scene/scene.ts";
import { boundNumber, boundText, type Outcome } from "../../../ui/binding.ts";
import { choiceOf, named, segments } from "../../../ui/controls.ts";
import { button, h } from "../../../ui/dom.ts";
import { VERBATIM } from "../../../ui/formula-box.ts";
import { DECIMAL } from "../../../ui/numbers.ts";
import type { FieldActions } from "../input/actions.ts";
import type { Pen, Sketcher } from "../input/sketcher.ts";

const PENS: Record<Pen, string> = {
  wall: "Wall",
  slow: "Slow",
  erase: "Erase",
  oscillator: "Oscillator",
  side: "Side",
  wave: "Wave",
};

const HELP: Record<Pen, string> = {
  wall: "Drag to build a wall.",
  slow: "Drag to slow the waves.",
  erase: "Drag over a wall or a slow part.",
  oscillator: "Click to add one.",
  side: "Click a side to change it.",
  wave: "Click a side to send in a wave.",
};

export function drawBar(session: Session, { tool, sketcher }: FieldActions): HTMLElement {
  const { pen, oscillators } = sketcher;
  const pens = choiceOf(segments, "What is drawn", named(PENS), pen);
  // An oscillator's own boxes need the room.
  const isTuning = () => pen.value === "oscillator" && oscillators.chosen.value !== undefined;
  const words = () => sketcher.report.value || HELP[pen.value];
  const help = h("span", { role: "status", hidden: isTuning }, words);
  const clear = button("Clear", () => sketcher.clear(), {
    class: "quiet",
    title: "Take away what you have drawn",
    hidden: () => pen.value === "oscillator" || !session.wanted.value.sketch,
  });
  const remove = button("Remove", () => oscillators.removeChosen(), {
    class: "quiet",
    title: "Take the chosen oscillator away",
    hidden: () => !isTuning(),
  });

  // Both buttons may be hidden by their own work, which would leave the keyboard nowhere.
  for (const one of [remove, clear]) {
    one.addEventListener("click", () => pens.querySelector<HTMLElement>(":checked")?.focus());
  }
  pen.subscribe(() => {
    sketcher.cancel();
    sketcher.report.value = "";
  });
  const attributes = { class: "tool-bar draw-bar", hidden: () => tool.value !== "draw" };
  return h("div", attributes, pens, help, ...penSettings(session, sketcher), remove, clear);
}

/** Each shows only with its pen. */
function penSettings(session: Session, { pen, slowSpeed, oscillators }: Sketcher): HTMLElement[] {
  const chosen = () => (pen.value === "oscillator" ? oscillators.chosen.value : undefined);
  function setSlowSpeed(speed: number): Outcome {
    const { least, most } = SLOW_SPEEDS;
    if (!(speed >= least && speed <= most)) {
      return new Error(`Speed factor: it is ${speed}; it must be from ${least} to ${most}`);
    }
    slowSpeed.value = speed;
    return "done";
  }
  function setPhase(text: string): Promise<Outcome> {
    const phase = DECIMAL.test(text) ? Number(text) : text.trim();
    return oscillators.tune({ phase: phase || undefined });
  }
  const speed = boundNumber(session, {
    name: "Speed factor",
    read: () => (pen.value === "slow" ? slowSpeed.value : undefined),
    write: setSlowSpeed,
  });
  const period = boundNumber(session, {
    name: "Period",
    read: () => chosen()?.period,
    write: (period) => oscillators.tune({ period }),
  });
  const readPhase = () => chosen() && String(chosen()?.phase ?? 0);
  const phase = boundText(
    session,
    { name: "Phase, °", read: readPhase, write: setPhase },
    h("input", VERBATIM),
  );
  return [speed, period, phase];
}
