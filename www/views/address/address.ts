// Keeps the address bar and the scene in step, both ways.

import type { Messages } from "../../run/messages.ts";
import type { Session } from "../../run/session.ts";
import { OPENING_SCENE } from "../../scene/lessons.ts";
import { asksToEmbed, fromLink, NO_LINK, toLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { type Setup, shapeOf } from "../../scene/setup.ts";
import { messageOf } from "../../ui/text.ts";

type AddressSession = Pick<Session, "scene" | "opened" | "run" | "isBusy" | "open">;

/** Browsers refuse to rewrite the address many times a second. In milliseconds. */
const LEAST_TIME_BETWEEN_WRITES = 350;

/** What one entry of the browser's history stands for. A change of either is a step that Back undoes. */
interface Entry {
  opened: Scene;
  /** A list of triangles. A change among the shapes is no step. */
  ownMesh: Setup["mesh"] | undefined;
}

export class AddressBar {
  readonly #session: AddressSession;
  readonly #messages: Messages;
  /** The latest scene that was too large for a link, which the Back button can return to. */
  #unlinked: Scene | undefined;
  /** Absent while the address holds a link that failed. */
  #entry: Entry | undefined;
  #readsUnderWay = 0;
  #writeTimer: number | undefined;
  #lastWritten = Number.NEGATIVE_INFINITY;

  constructor(session: AddressSession, messages: Messages) {
    this.#session = session;
    this.#messages = messages;
  }

  /** Opens the scene of the address, and follows both from then on. */
  start(): void {
    addEventListener("hashchange", () => this.#read());
    this.#read();
    this.#session.scene.subscribe(() => this.#writeSoon());
  }

  async #read(): Promise<void> {
    const session = this.#session;
    document.body.classList.toggle("embed", asksToEmbed(location.hash));
    this.#readsUnderWay += 1;
    const problem = await this.#open(location.hash);
    const wouldStayEmpty = !session.run.value && !session.isBusy.value;
    if (wouldStayEmpty) await session.open(OPENING_SCENE);
    this.#readsUnderWay -= 1;

    if (problem === undefined) {
      this.#entry = this.#currentEntry();
      this.#write();
    } else {
      // The link stays in the history, to be copied or mended.
      this.#entry = undefined;
      this.#messages.complain(`The link did not open: ${problem}`);
    }
  }

  /** Gives what went wrong, if anything did. */
  async #open(fragment: string): Promise<string | undefined> {
    try {
      const scene = await this.#sceneOf(fragment);
      const outcome = await this.#session.open(scene);
      return outcome instanceof Error ? outcome.message : undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  async #sceneOf(fragment: string): Promise<Scene> {
    if (fragment === NO_LINK && this.#unlinked) return this.#unlinked;
    return (await fromLink(fragment)) ?? OPENING_SCENE;
  }

  #writeSoon(): void {
    clearTimeout(this.#writeTimer);
    if (this.#readsUnderWay > 0) return;
    const wait = this.#lastWritten + LEAST_TIME_BETWEEN_WRITES - performance.now();
    this.#writeTimer = window.setTimeout(() => this.#write(), Math.max(0, wait));
  }

  async #write(): Promise<void> {
    if (!this.#session.run.value) return;
    const scene = this.#session.scene.value;
    const link = await toLink(scene, { embed: document.body.classList.contains("embed") });
    const isOvertaken = this.#readsUnderWay > 0 || scene !== this.#session.scene.value;
    if (isOvertaken) return;
    if (!link) this.#unlinked = scene;

    const before = this.#entry;
    const entry = this.#currentEntry();
    this.#entry = entry;
    const fragment = link ?? NO_LINK;
    if (location.hash === fragment) return;
    this.#lastWritten = performance.now();
    const isSameStep = before?.opened === entry.opened && before.ownMesh === entry.ownMesh;
    if (isSameStep) history.replaceState(null, "", fragment);
    else history.pushState(null, "", fragment);
  }

  #currentEntry(): Entry {
    const { setup } = this.#session.scene.value;
    return { opened: this.#session.opened.value, ownMesh: shapeOf(setup) ? undefined : setup.mesh };
  }
}
