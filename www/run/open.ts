// Opens a scene, a course or a Gmsh mesh from a file. A failure changes nothing, and says why.

import { methodOf } from "../scene/defaults.ts";
import { facts } from "../scene/facts.ts";
import { checkedCourse, isMesh, jsonOfFile } from "../scene/file.ts";
import { isCourse } from "../scene/stored/course.ts";
import { readScene } from "../scene/stored/schema.ts";
import { textOf } from "../scene/wording.ts";
import { Solver } from "../solver/client.ts";
import { count, messageOf } from "../ui/text.ts";
import { cellCount, topologyOf } from "./domain-words.ts";
import type { Edits } from "./edits.ts";
import type { Library } from "./library.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

const BYTES_PER_MEGABYTE = 2 ** 20;

export class FileOpener {
  readonly #session: Session;
  readonly #edits: Edits;
  readonly #library: Library;
  readonly #messages: Messages;

  constructor(session: Session, edits: Edits, library: Library, messages: Messages) {
    this.#session = session;
    this.#edits = edits;
    this.#library = library;
    this.#messages = messages;
  }

  async open([file, ...others]: File[]): Promise<void> {
    if (!file) return;
    try {
      if (others.length > 0) throw new Error("it came with other files; open one at a time");
      const bytes = await bytesOf(file);
      if (isMesh(file.name, bytes)) await this.#openMesh(file.name, bytes);
      else await this.#openScene(file.name, bytes);
    } catch (error) {
      this.#messages.complain(`${file.name} did not open: ${messageOf(error)}`);
    }
  }

  async #openScene(name: string, bytes: Uint8Array): Promise<void> {
    const json = jsonOfFile(bytes, name);
    if (isCourse(json)) return this.#library.open(this.#library.takeIn(checkedCourse(json)));
    const outcome = await this.#session.open(this.#library.received(readScene(json)));
    if (outcome instanceof Error) throw outcome;
  }

  async #openMesh(name: string, bytes: Uint8Array): Promise<void> {
    const reader = new Solver();
    const { mesh, notes } = await reader.call("readMesh", bytes).finally(() => reader.stop());
    const degreeBefore = methodOf(this.#session.setup.value).degree;
    const outcome = await this.#edits.setDomain(mesh);
    if (outcome instanceof Error) throw outcome;
    const run = this.#session.run.value;
    // A later change may have brought yet another mesh.
    const running = this.#session.setup.value.mesh;
    if (!run || !("points" in running) || running.points !== mesh.points) return;
    const { degree } = methodOf(this.#session.setup.value);
    const size = `${name} has ${cellCount(run.info)}, in ${topologyOf(run.info)}.`;
    const summary = degree === degreeBefore ? size : `${size} It runs at degree ${degree}.`;
    // A note that the run repeats as a warning is shown there.
    const warned = run.info.warnings.map(({ reason }) => textOf(reason));
    const others = notes.filter((note) => !warned.includes(note));
    const groups = Object.keys(mesh.groups ?? {});
    if (groups.length > 0) {
      others.unshift(
        `In Settings you can give a boundary condition to ${count(groups.length, "named group")}.`,
      );
    }
    // The change of domain has told what it left behind, which now follows the summary.
    const told = this.#messages.current.value;
    if (told) others.push(told.text);
    this.#messages.tell([summary, ...others].join(" "));
  }
}

async function bytesOf(file: File): Promise<Uint8Array> {
  const megabytes = Math.ceil(file.size / BYTES_PER_MEGABYTE);
  const limit = facts().mostFileMegabytes;
  if (megabytes > limit) {
    throw new Error(`it has ${megabytes} MB, and the limit is ${limit} MB`);
  }
  return new Uint8Array(await file.arrayBuffer());
}
