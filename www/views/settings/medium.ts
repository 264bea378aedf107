// The settings of the medium: its density, its speeds and its damping, and the material of each region.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import { kindOf } from "../../scene/physics/kinds.ts";
import {
  COEFFICIENTS,
  type Coefficient,
  coefficientsOf,
  formulaOf,
  isSpeed,
  meaningOf,
  withCoefficient,
} from "../../scene/physics/medium.ts";
import type { Setup } from "../../scene/setup.ts";
import { whenSettled } from "../../ui/binding.ts";
import { fold, h, hint, setChildren } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";
import { count } from "../../ui/text.ts";
import { settingBox } from "./setting-box.ts";

const EXAMPLES: Record<Coefficient, string> = {
  density: "1 + 3 (x > 0.5)",
  sigma: "1 - 0.4 (x > 0.5)",
  omega: "1 - 0.4 (x > 0.5)",
  damping: "20 x^2",
};
const REGIONS_HELP = "Each region of the mesh can have a material of its own:";
/** A formula of more characters is cut short in a region's summary. */
const LONGEST_IN_SUMMARY = 16;

/** It shows what runs when `show` is called. */
interface Part {
  element: HTMLElement;
  show(): void;
}

export function mediumSettings(app: App): HTMLElement {
  const { session } = app;
  const own = materialBoxes(app, undefined);
  const regions = computed(() => session.setup.value.mesh.regions);
  const list = h("div", { class: "regions" });
  let rows: Part[] = [];
  let madeFor: Setup["mesh"]["regions"];
  whenSettled(session, () => {
    if (regions.value !== madeFor) {
      madeFor = regions.value;
      rows = Object.entries(madeFor ?? {}).map(([name, cells]) =>
        regionRow(app, name, cells.length),
      );
      setChildren(
        list,
        rows.length > 0 && hint(REGIONS_HELP),
        ...rows.map(({ element }) => element),
      );
    }
    for (const part of [own, ...rows]) part.show();
  });
  return h("div", {}, h("h3", {}, "Medium"), own.element, list);
}

/** For a `region`, or for the medium itself, whose boxes say what they mean. */
function materialBoxes(app: App, region: string | undefined): Part {
  const { session, edits } = app;
  const isOwn = region === undefined;
  const boxes = keysOf(COEFFICIENTS).map((coefficient) => {
    const { name, symbol, usual } = COEFFICIENTS[coefficient];
    const place = isOwn ? "medium" : `medium.regions.${region}`;
    const box = settingBox(app, {
      name: symbol,
      group: isOwn ? name : `${name} in ${region}`,
      placeholder: isOwn ? `${usual}; try ${EXAMPLES[coefficient]}` : "as in the medium",
      key: () => `${place}.${coefficient}`,
      path: `${place}.${isSpeed(coefficient) ? "speed" : coefficient}`,
      read: (setup) => formulaOf(setup, coefficient, region),
      write(formula) {
        const medium = withCoefficient(session.wanted.value.setup, coefficient, formula, region);
        return edits.set({ medium });
      },
    });
    if (isOwn) box.element.prepend(hint(() => meaningOf(coefficient, kindOf(session.setup.value))));
    return { coefficient, box };
  });
  function show(): void {
    const inUse = coefficientsOf(kindOf(session.setup.value));
    for (const { coefficient, box } of boxes) {
      box.element.hidden = !inUse.includes(coefficient);
      box.show();
    }
  }
  return { element: h("div", { class: "material" }, ...boxes.map(({ box }) => box.element)), show };
}

/** A mesh may have hundreds of regions, so each gets its boxes when it is first opened. */
function regionRow(app: App, region: string, cells: number): Part {
  const summary = h("span", { class: "hint" });
  const element = fold(h("span", {}, `“${region}” `, summary));
  let boxes: Part | undefined;
  function show(): void {
    setChildren(
      summary,
      `${count(cells, "cell")}: ${materialInBrief(app.session.setup.value, region)}`,
    );
    boxes?.show();
  }
  element.addEventListener("toggle", () => {
    if (boxes) return;
    boxes = materialBoxes(app, region);
    element.append(boxes.element);
    show();
  });
  return { element, show };
}

/** Such as "ρ = 2.25, c = 2/3". */
function materialInBrief(setup: Setup, region: string): string {
  const given = coefficientsOf(kindOf(setup)).flatMap((coefficient) => {
    const formula = formulaOf(setup, coefficient, region);
    if (formula === undefined) return [];
    return `${COEFFICIENTS[coefficient].symbol} = ${formula.length > LONGEST_IN_SUMMARY ? "…" : formula}`;
  });
  return given.join(", ") || "as the medium";
}
