// The settings of the medium: its speeds and its damping.

import type { App } from "../../run/app.ts";
import { hasField } from "../../scene/physics/fields.ts";
import { hasFamilies, kindOf } from "../../scene/physics/kinds.ts";
import {
  COEFFICIENTS,
  type Coefficient,
  formulaOf,
  withCoefficient,
} from "../../scene/physics/medium.ts";
import { whenSettled } from "../../ui/binding.ts";
import { h, hint, setText } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";
import { settingBox } from "./setting-box.ts";

const BOXES: Record<Coefficient, { group: string; example: string; path: string }> = {
  sigma: { group: "Speed", example: "1 - 0.4 (x > 0.5)", path: "medium.speed" },
  omega: { group: "Speed", example: "1 - 0.4 (x > 0.5)", path: "medium.speed" },
  damping: { group: "Damping", example: "20 x^2", path: "medium.damping" },
};

export function mediumSettings(app: App): HTMLElement {
  const { session, edits } = app;
  const boxes = keysOf(BOXES).map((coefficient) => {
    const { symbol, usual } = COEFFICIENTS[coefficient];
    const { group, example, path } = BOXES[coefficient];
    const box = settingBox(app, {
      name: symbol,
      group,
      placeholder: `${usual}; try ${example}`,
      key: () => `medium.${coefficient}`,
      path,
      read: (setup) => formulaOf(setup, coefficient),
      write(formula) {
        const medium = withCoefficient(session.wanted.value.setup, coefficient, formula);
        return edits.set({ medium });
      },
    });
    return { coefficient, box };
  });

  const help = hint();
  whenSettled(session, () => {
    const kind = kindOf(session.setup.value);
    const speeds = hasFamilies(kind) ? "speeds b (of σ’s waves) and c (of ω’s waves)" : "speed";
    setText(help, `The ${speeds} and the damping γ may vary with position.`);
    for (const { coefficient, box } of boxes) {
      box.element.hidden = coefficient !== "damping" && !hasField(coefficient, kind);
      box.show();
    }
  });
  return h("div", {}, h("h3", {}, "Medium"), help, ...boxes.map(({ box }) => box.element));
}
