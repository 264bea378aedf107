// The menu that names the field on show: which field that is, and how it is drawn.

import { effect } from "@preact/signals-core";
import type { App } from "../../../run/app.ts";
import { scaleFor } from "../../../run/colour-scale.ts";
import { DEFAULT_VIEW } from "../../../scene/defaults.ts";
import { fieldsToShow } from "../../../scene/edits/edits.ts";
import { lessonOf } from "../../../scene/lessons.ts";
import {
  isEnergy,
  isPartOfMu,
  isSigned,
  SHOWN_FIELDS,
  shortName,
} from "../../../scene/physics/fields.ts";
import { kindOf, manifoldOf } from "../../../scene/physics/kinds.ts";
import { fullName, wordsOf } from "../../../scene/physics/medium.ts";
import { VIEW_LIMITS } from "../../../scene/scene.ts";
import type { ShownField } from "../../../scene/setup.ts";
import { checkbox, segments } from "../../../ui/controls.ts";
import { button, h, roomyOrTight } from "../../../ui/dom.ts";
import { dropDown } from "../../../ui/drop-down.ts";
import { roundToDigits } from "../../../ui/numbers.ts";
import { wantsWebGl } from "../framing.ts";

/** A fitted scale goes into the link, so it is kept short. */
const SCALE_DIGITS = 3;

/** Gives the menu, and the heading that stands in its place in an embed. */
export function viewMenu(app: App): HTMLElement[] {
  const { session } = app;
  const view = () => session.view.value;
  const kind = () => kindOf(session.setup.value);
  /** Such as "μ, velocity". */
  function nameOf(field: ShownField): string {
    if (isEnergy(field) || isPartOfMu(field)) return shortName(field);
    return `${shortName(field)}, ${wordsOf(field, session.scene.value)?.word ?? ""}`;
  }

  const alternatives = SHOWN_FIELDS.map((value) => {
    return { value, label: h("span", {}, () => nameOf(value)) };
  });
  const fields = segments("Field", alternatives, (field) => session.look({ field }));
  effect(() => {
    fields.offer(fieldsToShow(session.scene.value));
    fields.show(view().field);
  });

  function toggle(label: string, key: "mesh" | "surface" | "levels", isOffered: () => boolean) {
    const box = checkbox(
      label,
      () => view()[key],
      (on) => session.look({ [key]: on }),
    );
    return h("div", { hidden: () => !isOffered() }, box);
  }
  const isSurface = () => kind().manifold === "surface";
  const yIsUp = checkbox(
    "y is up",
    () => view().up === "y",
    (on) => session.look({ up: on ? "y" : undefined }),
  );
  const ways = h(
    "div",
    {},
    toggle("Mesh", "mesh", () => true),
    toggle("Height", "surface", () => kind().manifold === "plane"),
    toggle("Levels", "levels", () => kind().manifold === "solid" && isSigned(view().field, kind())),
    h("div", { hidden: () => !isSurface() }, yIsUp),
    button("Fit the colours", () => fitColours(app), { class: "quiet" }),
    button("Reset the camera", () => resetCamera(app), {
      class: "quiet",
      hidden: () => !isSurface() && !wantsWebGl(view(), kind()),
    }),
  );
  const long = () => fullName(view().field, session.scene.value);
  const title = () => roomyOrTight(long, () => nameOf(view().field));
  const label = h("span", {}, h("span", { class: "unseen" }, "View: "), ...title());
  const element = dropDown(label, "View", fields.element, ways);
  element.classList.add("view-menu");
  return [h("h2", {}, ...title()), element];
}

/** To where its lesson has it. */
function resetCamera({ session }: App): void {
  const scene = session.scene.value;
  const lesson = lessonOf(scene);
  const isItsOwn = lesson && manifoldOf(lesson.setup.mesh) === manifoldOf(scene.setup.mesh);
  const { camera, zoom } = isItsOwn ? lesson.view : DEFAULT_VIEW;
  session.look({ camera, zoom });
}

function fitColours({ session, player }: App): void {
  const [run, frame] = [session.run.value, player.frame.value];
  if (!run || !frame) return;
  const peak = Math.max(...frame.drawings.map((drawing) => drawing.peak));
  const scale = roundToDigits(scaleFor(peak, session.view.value.field, run.info), SCALE_DIGITS);
  // A field that is zero, or has blown up, has no scale that fits.
  const { least, most } = VIEW_LIMITS.scale;
  session.look({ scale: scale >= least && scale <= most ? scale : DEFAULT_VIEW.scale });
}
