// Above the field: the menu that names it, and what a click does.

import { effect } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import { manifoldOf } from "../../../scene/physics/kinds.ts";
import { TOOLS } from "../../../scene/words/labels.ts";
import { named, segments } from "../../../ui/controls.ts";
import { h } from "../../../ui/dom.ts";
import { keysOf } from "../../../ui/records.ts";
import type { FieldActions } from "../input/actions.ts";
import { viewMenu } from "./view-menu.ts";

export function fieldHeader(app: App, actions: FieldActions): HTMLElement {
  const tools = segments("What a click on the field does", named(TOOLS), (tool) =>
    actions.choose(tool),
  );
  tools.element.classList.add("tools");
  effect(() => {
    const isFlat = manifoldOf(app.session.setup.value.mesh) === "plane";
    tools.offer(keysOf(TOOLS).filter((tool) => tool !== "draw" || isFlat));
    tools.show(actions.tool.value);
  });
  return h("header", {}, ...viewMenu(app), tools.element);
}
