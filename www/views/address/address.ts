// Keeps the address bar and the scene in step, both ways.

import type { App } from "../../run/app.ts";
import { OPENING_SCENE } from "../../scene/lessons.ts";
import { asksToEmbed, fromLink, NO_LINK, toLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { type Setup, shapeOf } from "../../scene/setup.ts";
import type { Outcome } from "../../ui/binding.ts";
import { messageOf } from "../../ui/text.ts";

/** Browsers refuse to rewrite the address many times a second. In milliseconds. */
const LEAST_TIME_BETWEEN_WRITES = 350;

/** What one entry of the browser's history stands for. A change of either is a step that Back undoes. */
interface Entry {
  opened: Scene;
  /** A list of cells. A change among the shapes is no step. */
  ownMesh: Setup["mesh"] | undefined;
}

/** Opens the scene of the address, unless `openInstead` is given, and then follows both. */
export function followAddress(
  { session, library, messages }: App,
  openInstead?: () => Promise<Outcome>,
): void {
  /** The scenes that the Back button can return to. They may hold more than their links do. */
  const written = new Map<string, Scene>();
  /** Absent while the address holds a link that failed. */
  let entry: Entry | undefined;
  let readsUnderWay = 0;
  let writeTimer: number | undefined;
  let lastWritten = Number.NEGATIVE_INFINITY;

  async function openLink(): Promise<Outcome> {
    const known = written.get(location.hash);
    if (known) return session.open(known);
    const linked = await fromLink(location.hash);
    return session.open(linked ? library.received(linked) : library.opening());
  }

  async function read(open: () => Promise<Outcome>): Promise<void> {
    document.body.classList.toggle("embed", asksToEmbed(location.hash));
    readsUnderWay += 1;
    const outcome = await open().catch((error) => new Error(messageOf(error)));
    const wouldStayEmpty = !session.run.value && !session.isBusy.value;
    if (wouldStayEmpty) await session.open(OPENING_SCENE);
    readsUnderWay -= 1;

    if (outcome instanceof Error) {
      // The link stays in the history, to be copied or mended.
      entry = undefined;
      messages.complain(`The link did not open: ${outcome.message}`);
    } else {
      entry = currentEntry();
      write();
    }
  }

  async function write(): Promise<void> {
    if (!session.run.value) return;
    const scene = session.scene.value;
    const link = await toLink(scene, { embed: document.body.classList.contains("embed") });
    const isOvertaken = readsUnderWay > 0 || scene !== session.scene.value;
    if (isOvertaken) return;

    const before = entry;
    entry = currentEntry();
    const fragment = link ?? NO_LINK;
    const isSameStep = before?.opened === entry.opened && before.ownMesh === entry.ownMesh;
    if (isSameStep) written.delete(location.hash);
    written.set(fragment, scene);
    if (location.hash === fragment) return;
    lastWritten = performance.now();
    writeAddress(fragment, isSameStep);
  }

  function currentEntry(): Entry {
    const { setup } = session.scene.value;
    return { opened: session.opened.value, ownMesh: shapeOf(setup) ? undefined : setup.mesh };
  }

  addEventListener("hashchange", () => read(openLink));
  read(openInstead ?? openLink);
  session.scene.subscribe(() => {
    clearTimeout(writeTimer);
    if (readsUnderWay > 0) return;
    const wait = lastWritten + LEAST_TIME_BETWEEN_WRITES - performance.now();
    writeTimer = window.setTimeout(write, Math.max(0, wait));
  });
}

function writeAddress(fragment: string, replaces: boolean): void {
  // A bare fragment would be read against the base address, which in a frame may be its host's.
  const [page] = location.href.split("#");
  // A frame shares the Back button with its host.
  const isFramed = window !== window.top;
  try {
    if (replaces || isFramed) history.replaceState(null, "", page + fragment);
    else history.pushState(null, "", page + fragment);
  } catch {
    // A frame whose page is given in `srcdoc` may have no address to write to, and needs none.
  }
}
