// The box for the condition that cuts cells out of the mesh.

import type { Drafts } from "../../run/drafts.ts";
import type { Edits } from "../../run/edits.ts";
import { whenSettled } from "../../ui/binding.ts";
import { h, hint } from "../../ui/dom.ts";
import { type BoxSession, SettingBox } from "./setting-box.ts";

const HELP = "Cut away the cells whose centre meets a condition:";

export function cutBox(
  session: BoxSession,
  edits: Pick<Edits, "setDomain">,
  drafts: Drafts,
): HTMLElement {
  const box = new SettingBox(session, drafts, {
    name: "if",
    group: "Cut a cell away",
    placeholder: "none; try x > 0.5 && y > 0.5",
    key: () => "cut",
    path: "mesh.cut",
    read: ({ mesh }) => mesh.cut,
    write(cut) {
      const { cut: _, ...whole } = session.wanted.value.setup.mesh;
      return edits.setDomain(cut === undefined ? whole : { ...whole, cut });
    },
  });
  whenSettled(session, () => box.show());
  return h("div", {}, hint(HELP), box.element);
}
