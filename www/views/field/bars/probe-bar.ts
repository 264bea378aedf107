// Under the field while the tool is Probe: the probe's place and the profile's line, to be typed.

import type { Session } from "../../../run/session.ts";
import { manifoldOf } from "../../../scene/physics/kinds.ts";
import type { View } from "../../../scene/scene.ts";
import { AXIS_COUNT } from "../../../scene/setup.ts";
import { boundText, type Outcome } from "../../../ui/binding.ts";
import { h } from "../../../ui/dom.ts";
import { VERBATIM } from "../../../ui/formula-box.ts";
import { readNumbers } from "../../../ui/numbers.ts";
import type { FieldActions } from "../input/actions.ts";

export function probeBar(session: Session, { tool }: FieldActions): HTMLElement {
  const manifold = () => manifoldOf(session.setup.value.mesh);
  const axisCount = () => AXIS_COUNT[manifold()];
  const isSurface = () => manifold() === "surface";
  const coordinates = () => ["x", "y", "z"].slice(0, axisCount()).join(", ");

  /** An empty box removes the probe or the line. */
  function look(change: Partial<View>): Outcome {
    session.look(change);
    return "done";
  }
  function placeProbe(text: string): Outcome {
    return look({ probe: text.trim() ? readNumbers("Point", text, axisCount()) : undefined });
  }
  function placeLine(text: string): Outcome {
    if (!text.trim()) return look({ line: undefined });
    const from = readNumbers("Line", text, 2 * axisCount());
    const to = from.splice(axisCount());
    if (String(from) === String(to)) return new Error("Line: its two ends must differ");
    return look({ line: [from, to] });
  }
  const readProbe = () => session.view.value.probe?.join(", ") ?? "";
  /** A straight line does not lie in a surface, so the box is hidden there. */
  function readLine(): string | undefined {
    if (isSurface()) return undefined;
    return session.view.value.line?.map((end) => end.join(", ")).join(" to ") ?? "";
  }
  const pointBox = h("input", { ...VERBATIM, class: "point", placeholder: coordinates });
  const placeholder = () => `${coordinates()} to ${coordinates()}`;
  const lineBox = h("input", { ...VERBATIM, class: "line", placeholder });
  return h(
    "div",
    { class: "tool-bar probe-bar", "data-axes": axisCount, hidden: () => tool.value !== "probe" },
    h("span", {}, () => (isSurface() ? "Click a point." : "Click a point, or drag a line.")),
    boundText(session, { name: "Point", read: readProbe, write: placeProbe }, pointBox),
    boundText(session, { name: "Line", read: readLine, write: placeLine }, lineBox),
  );
}
