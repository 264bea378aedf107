// Icons, each one SVG path in a square of side 24.

import { type Attributes, button, svg } from "./dom.ts";

const SOLID = "currentColor";

const ICONS = {
  Play: { d: "M7 4.500v15l12-7.500z", fill: SOLID },
  Pause: { d: "M7 5h2.500v14H7zM14.500 5H17v14h-2.500z", fill: SOLID },
  Step: { d: "M6 6v12l8.500-6zM18 5.500v13", fill: SOLID },
  Reverse: { d: "M12 6.500v11L4 12zM20 6.500v11L12 12z", fill: SOLID },
  Reset: { d: "M18 6v12l-8.500-6zM6 5.500v13", fill: SOLID },
  Undo: { d: "M9 5 4.500 9 9 13M5 9h9.500a5 5 0 0 1 0 10H10", fill: "none" },
  Redo: { d: "m15 5 4.500 4-4.500 4M19 9H9.500a5 5 0 0 0 0 10H14", fill: "none" },
  "Full screen": { d: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5", fill: "none" },
  "Previous lesson": { d: "m14.500 6-6 6 6 6", fill: "none" },
  Settings: { d: "M4 7h16M4 17h16M9 4v6M15 14v6", fill: "none" },
  "Move up": { d: "M12 19V5M6 11l6-6 6 6", fill: "none" },
  "Move down": { d: "M12 5v14M6 13l6 6 6-6", fill: "none" },
  "Next lesson": { d: "m9.500 6 6 6-6 6", fill: "none" },
};

export type IconName = keyof typeof ICONS;

export function icon(name: IconName): SVGElement {
  return svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", ICONS[name]));
}

/** A button that shows only its icon. */
export function iconButton(
  name: IconName,
  act: () => void,
  attributes: Attributes = {},
): HTMLButtonElement {
  return button(icon(name), act, {
    class: "quiet",
    "aria-label": name,
    title: name,
    ...attributes,
  });
}
