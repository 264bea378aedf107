// Above the field: its name, the choice of a part of μ, and what a click does.

import { effect } from "@preact/signals-core";
import type { Session } from "../../../run/session.ts";
import { physicalWord, shortName, wholeOf } from "../../../scene/physics/fields.ts";
import { kindOf } from "../../../scene/physics/kinds.ts";
import { fullName } from "../../../scene/physics/medium.ts";
import { hasHodgeParts } from "../../../scene/race.ts";
import type { ShownField } from "../../../scene/setup.ts";
import { menu, named, segments } from "../../../ui/controls.ts";
import { h, roomyOrTight } from "../../../ui/dom.ts";
import { keysOf } from "../../../ui/records.ts";
import type { FieldActions, Tool } from "../input/actions.ts";

const PARTS_OF_MU = { mu: "Whole", curl: "Curl", gradient: "Gradient", harmonic: "Harmonic" };

export function fieldHeader(session: Session, actions: FieldActions): HTMLElement {
  const field = () => session.view.value.field;
  const whole = () => wholeOf(field());
  const kind = () => kindOf(session.setup.value);
  const long = () => fullName(field(), session.scene.value);
  // On a small screen the menu beside it names the part.
  const short = () => `${shortName(whole())}, ${physicalWord(whole(), kind())}`;

  const choosePart = (part: ShownField) => session.look({ field: part });
  const parts = menu<ShownField>("Part of μ", named(PARTS_OF_MU), choosePart);
  effect(() => {
    parts.element.hidden = !hasHodgeParts(session.scene.value) || whole() !== "mu";
    parts.show(field());
  });

  const pokeDown = h("span", {}, h("span", { class: "unseen-if-tight" }, "Poke "), "−");
  const labels = { up: "Poke +", down: pokeDown, probe: "Probe", draw: "Draw" };
  const chooseTool = (tool: Tool) => actions.choose(tool);
  const tools = segments("What a click on the field does", named(labels), chooseTool);
  tools.element.classList.add("tools");
  effect(() => {
    tools.offer(kind().dimension === 2 ? keysOf(labels) : ["up", "down", "probe"]);
    tools.show(actions.tool.value);
  });
  return h("header", {}, h("h2", {}, ...roomyOrTight(long, short)), parts.element, tools.element);
}
