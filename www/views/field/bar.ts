// Under the field: which field, its colour bar, and how it is drawn.

import type { App } from "../../run/app.ts";
import { type Scale, scaleOf, usualRange } from "../../run/colour-scale.ts";
import { componentsOf, SYMBOLS } from "../../scene/fields.ts";
import { VIEW_LIMITS } from "../../scene/scene.ts";
import type { ShownField } from "../../scene/setup.ts";
import { segments, toggle } from "../../ui/choices.ts";
import { stops } from "../../ui/colour-maps.ts";
import { button, h, setText } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";
import { figure } from "../../ui/text.ts";
import { theme } from "../../ui/theme.ts";

/** What stands under a colour bar's left end, middle and right end. */
export function scaleLabels({ isSigned, range, label }: Scale): string[] {
  return [isSigned ? figure(-range) : "0", label, figure(range)];
}

export function fieldBar({ session, player }: App): HTMLElement {
  const fields = segments<ShownField>("Field", (field) => session.look({ field }), SYMBOLS);
  fields.element.classList.add("symbols");
  const [ramp, labels] = [h("div", { class: "ramp" }), [h("span"), h("i"), h("span")]];
  const colourBar = h("div", { class: "colour-bar" }, ramp, ...labels);
  const mesh = toggle("Mesh", (mesh) => session.look({ mesh }));
  const surface = toggle("Surface", (surface) => session.look({ surface }));

  function fit(): void {
    const { scene, run } = session.state.value;
    const peak = Math.max(0, ...(player.frame.value?.drawings ?? []).map(({ peak }) => peak));
    const scale = run ? Number((peak / usualRange(scene, run.info)).toPrecision(3)) : 1;
    session.look({
      scale: scale >= VIEW_LIMITS.scale.least && scale <= VIEW_LIMITS.scale.most ? scale : 1,
    });
  }

  function show(): void {
    const { scene, run } = session.state.value;
    const { view, setup } = scene;
    fields.offer(keysOf(SYMBOLS).filter((field) => componentsOf(field, setup.k) > 0));
    fields.show(view.field in SYMBOLS ? view.field : "mu");
    mesh.show(view.mesh);
    surface.show(view.surface);
    if (!run) return;
    const scale = scaleOf(scene, run.info);
    ramp.style.background = `linear-gradient(to right, ${stops(scale.isSigned)})`;
    const texts = scaleLabels(scale);
    for (const [i, label] of labels.entries()) setText(label, texts[i] ?? "");
  }
  session.state.subscribe(show);
  theme.subscribe(show);

  const fitButton = button("Fit", fit, { title: "Fit the colours to the field as it is now" });
  const parts = [fields.element, colourBar, fitButton, mesh.element, surface.element];
  return h("section", { class: "field-bar", "aria-label": "View" }, ...parts);
}
