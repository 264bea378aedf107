// Keeps the address bar and the scene in step, both ways.

import type { Messages } from "../../run/messages.ts";
import type { Session } from "../../run/session.ts";
import { OPENING_SCENE } from "../../scene/lessons.ts";
import { asksToEmbed, fromLink, NO_LINK, toLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { shapeOf } from "../../scene/setup.ts";
import { messageOf } from "../../ui/text.ts";

/** Browsers refuse to rewrite the address many times a second. In milliseconds. */
const CALM = 350;

export function followAddress(session: Session, messages: Messages): void {
  /** The latest scene that was too large for a link, which the Back button can return to. */
  let unlinked: Scene | undefined;
  /** What the current entry of the browser's history shows. */
  let entry: { opened: Scene; mesh: unknown } | undefined;
  let [isReading, timer, lastWritten] = [0, 0, Number.NEGATIVE_INFINITY];

  async function read(): Promise<void> {
    const fragment = location.hash;
    document.body.classList.toggle("embed", asksToEmbed(fragment));
    isReading++;
    let problem: string | undefined;
    try {
      const scene = (fragment === NO_LINK && unlinked) || (await fromLink(fragment));
      const outcome = await session.open(scene ?? OPENING_SCENE);
      if (outcome instanceof Error) throw outcome;
    } catch (error) {
      problem = `The link did not open: ${messageOf(error)}`;
    }
    if (!session.state.value.run && !session.stage.value) await session.open(OPENING_SCENE);
    if (problem) messages.complain(problem);
    isReading--;
    // A link that failed stays in the history, to be copied or mended.
    const { opened, scene } = session.state.value;
    entry = problem
      ? undefined
      : { opened, mesh: shapeOf(scene.setup) ? undefined : scene.setup.mesh };
    if (!problem) write();
  }

  async function write(): Promise<void> {
    const { scene, opened, run } = session.state.value;
    const link = await toLink(scene, { embed: document.body.classList.contains("embed") });
    if (!run || isReading || scene !== session.scene.value) return;
    if (!link) unlinked = scene;
    // Opening something or leaving a mesh of one's own is a step that Back undoes.
    const mesh = shapeOf(scene.setup) ? undefined : scene.setup.mesh;
    const isSame = entry?.opened === opened && entry.mesh === mesh;
    entry = { opened, mesh };
    if (location.hash === (link ?? NO_LINK)) return;
    lastWritten = performance.now();
    history[isSame ? "replaceState" : "pushState"](null, "", link ?? NO_LINK);
  }

  addEventListener("hashchange", read);
  read();
  session.state.subscribe(() => {
    clearTimeout(timer);
    if (!isReading) timer = window.setTimeout(write, lastWritten + CALM - performance.now());
  });
}
