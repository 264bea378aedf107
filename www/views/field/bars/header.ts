// Above the field: its name, the choice of a part of μ, and what a click does.

import { effect } from "@preact/signals-core";
import type { Session } from "../../../run/session.ts";
import { physicalWord, shortName, wholeOf } from "../../../scene/physics/fields.ts";
import { kindOf } from "../../../scene/physics/kinds.ts";
import { fullName } from "../../../scene/physics/medium.ts";
import { hasHodgeParts } from "../../../scene/race.ts";
import type { ShownField } from "../../../scene/setup.ts";
import { menu, named, segments } from "../../../ui/controls.ts";
import { h, setText } from "../../../ui/dom.ts";
import { keysOf } from "../../../ui/records.ts";
import type { FieldActions } from "../input/actions.ts";

const PARTS_OF_MU = { mu: "Whole", curl: "Curl", gradient: "Gradient", harmonic: "Harmonic" };

export function fieldHeader(session: Session, actions: FieldActions): HTMLElement {
  const long = h("span", { class: "roomy" });
  const short = h("span", { class: "tight" });
  const part = menu<ShownField>("Part of μ", named(PARTS_OF_MU), (field) =>
    session.look({ field }),
  );
  effect(() => {
    const { setup, view } = session.scene.value;
    const kind = kindOf(setup);
    const whole = wholeOf(view.field);
    setText(long, fullName(view.field, setup));
    // On a small screen the menu beside it names the part.
    setText(short, `${shortName(whole)}, ${physicalWord(whole, kind)}`);
    part.element.hidden = !hasHodgeParts(session.scene.value) || whole !== "mu";
    part.show(view.field);
  });

  const pokeDown = h("span", {}, h("span", { class: "unseen-if-tight" }, "Poke "), "−");
  const labels = { up: "Poke +", down: pokeDown, probe: "Probe", draw: "Draw" };
  const tools = segments("What a click on the field does", named(labels), (tool) =>
    actions.choose(tool),
  );
  tools.element.classList.add("tools");
  effect(() => {
    const isFlat = kindOf(session.scene.value.setup).dimension === 2;
    tools.offer(isFlat ? keysOf(labels) : ["up", "down", "probe"]);
    tools.show(actions.tool.value);
  });
  return h("header", {}, h("h2", {}, long, short), part.element, tools.element);
}
