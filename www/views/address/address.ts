// Keeps the address bar and the scene in step, both ways.

import type { Course } from "../../run/course.ts";
import type { Messages } from "../../run/messages.ts";
import type { Session } from "../../run/session.ts";
import { OPENING_SCENE } from "../../scene/lessons.ts";
import { asksToEmbed, fromLink, NO_LINK, toLink } from "../../scene/link.ts";
import type { Scene } from "../../scene/scene.ts";
import { type Setup, shapeOf } from "../../scene/setup.ts";
import { messageOf } from "../../ui/text.ts";

type AddressSession = Pick<Session, "scene" | "opened" | "run" | "isBusy" | "open" | "restart">;

/** Browsers refuse to rewrite the address many times a second. In milliseconds. */
const LEAST_TIME_BETWEEN_WRITES = 350;

/** What one entry of the browser's history stands for. A change of either is a step that Back undoes. */
interface Entry {
  opened: Scene;
  /** A list of cells. A change among the shapes is no step. */
  ownMesh: Setup["mesh"] | undefined;
}

export class AddressBar {
  readonly #session: AddressSession;
  readonly #course: Pick<Course, "received">;
  readonly #messages: Messages;
  /** The scenes that the Back button can return to. They may hold more than their links do. */
  readonly #written = new Map<string, Scene>();
  /** Absent while the address holds a link that failed. */
  #entry: Entry | undefined;
  #readsUnderWay = 0;
  #writeTimer: number | undefined;
  #lastWritten = Number.NEGATIVE_INFINITY;

  constructor(session: AddressSession, course: Pick<Course, "received">, messages: Messages) {
    this.#session = session;
    this.#course = course;
    this.#messages = messages;
  }

  /** Opens the scene of the address, or the one that the session has recalled, and follows both. */
  start(hasRecalled: boolean): void {
    addEventListener("hashchange", () => this.#read(false));
    this.#read(hasRecalled);
    this.#session.scene.subscribe(() => this.#writeSoon());
  }

  async #read(hasRecalled: boolean): Promise<void> {
    const session = this.#session;
    document.body.classList.toggle("embed", asksToEmbed(location.hash));
    this.#readsUnderWay += 1;
    const problem = await this.#open(hasRecalled);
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
  async #open(hasRecalled: boolean): Promise<string | undefined> {
    try {
      const session = this.#session;
      const outcome = await (hasRecalled ? session.restart() : session.open(await this.#scene()));
      return outcome instanceof Error ? outcome.message : undefined;
    } catch (error) {
      return messageOf(error);
    }
  }

  async #scene(): Promise<Scene> {
    const known = this.#written.get(location.hash);
    return known ?? this.#course.received((await fromLink(location.hash)) ?? OPENING_SCENE);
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

    const before = this.#entry;
    const entry = this.#currentEntry();
    this.#entry = entry;
    const fragment = link ?? NO_LINK;
    const isSameStep = before?.opened === entry.opened && before.ownMesh === entry.ownMesh;
    if (isSameStep) this.#written.delete(location.hash);
    this.#written.set(fragment, scene);
    if (location.hash === fragment) return;
    this.#lastWritten = performance.now();
    writeAddress(fragment, isSameStep);
  }

  #currentEntry(): Entry {
    const { setup } = this.#session.scene.value;
    return { opened: this.#session.opened.value, ownMesh: shapeOf(setup) ? undefined : setup.mesh };
  }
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
