// The dialog that lists all lessons.

import { effect } from "@preact/signals-core";
import type { Session } from "../../run/session.ts";
import { LESSONS, sceneOf } from "../../scene/lessons.ts";
import { lessonLink } from "../../scene/link.ts";
import { dialog } from "../../ui/dialog.ts";
import { h, hint, setAttribute } from "../../ui/dom.ts";

/** Gives the function that opens the dialog. */
export function lessonList(session: Pick<Session, "scene" | "open">): () => void {
  const list = h("ol");
  const element = dialog("Lessons", list, aboutTheWave());
  for (const lesson of LESSONS) {
    const link = h("a", { href: lessonLink(lesson) }, lesson.title);
    link.addEventListener("click", (event) => {
      // With a key held, the browser opens the link elsewhere.
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      element.close();
      session.open(sceneOf(lesson));
    });
    effect(() => {
      setAttribute(link, "aria-current", String(session.scene.value.lesson === lesson.id));
    });
    list.append(h("li", {}, link));
  }
  return () => element.showModal();
}

function aboutTheWave(): HTMLElement {
  return hint(
    "The wave is u",
    h("sub", {}, "tt"),
    " + (dδ + δd)u = f, written for σ = δu, μ = u",
    h("sub", {}, "t"),
    " and ω = du. The method is from Wu and Bai, “Energy-preserving mixed finite element methods for the Hodge wave equation”.",
  );
}
