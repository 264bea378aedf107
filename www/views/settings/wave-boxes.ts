// The boxes for the wave that a rule of the boundary follows.

import type { App } from "../../run/app.ts";
import { componentNames, componentsOf } from "../../scene/physics/fields.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import type { BoundaryRule } from "../../scene/setup.ts";
import type { Outcome } from "../../ui/binding.ts";
import { fold, h, setChildren, unfold } from "../../ui/dom.ts";
import { settingBox } from "./setting-box.ts";

interface DrivenRule {
  /** What a screen reader calls it. */
  name: string;
  /** Tells its drafts from those of other rules. */
  key(): string;
  /** With the changes that are still being set up. */
  read(): Pick<BoundaryRule, "kind" | "u">;
  write(u: string[] | undefined): Promise<Outcome>;
}

/** They are folded away until there is a wave, and hidden while the rule is essential. */
export function waveBoxes(app: App, rule: DrivenRule) {
  const list = h("div");
  const element = fold("Send in a wave", list);
  let boxes: ReturnType<typeof settingBox>[] = [];

  function boxOf(name: string, component: number, names: string[]) {
    return settingBox(app, {
      name,
      group: `${rule.name}, wave`,
      placeholder: component === 0 ? "none; try 0.1 sin(9 (t - x))" : "0",
      key: () => `${rule.key()} ${name}`,
      path: "boundary",
      read: () => rule.read().u?.[component],
      write(formula = "0") {
        const u = names.map((_, i) => (i === component ? formula : (rule.read().u?.[i] ?? "0")));
        return rule.write(u.every((part) => part.trim() === "0") ? undefined : u);
      },
    });
  }

  function show(): void {
    const names = componentNames("u", componentsOf("mu", kindOf(app.session.setup.value)));
    if (names.length !== boxes.length) {
      boxes = names.map(boxOf);
      setChildren(list, ...boxes.map((box) => box.element));
    }
    const { kind, u } = rule.read();
    element.hidden = kind === "essential";
    if (u) unfold(list);
    for (const box of boxes) box.show();
  }
  return { element, show };
}
