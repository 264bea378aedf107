// Opens a scene, a course or a mesh from a file. A failure changes nothing, and says why.

import { methodOf } from "../scene/defaults.ts";
import { facts } from "../scene/facts.ts";
import { checkedCourse, isMesh, jsonOfFile } from "../scene/file.ts";
import { type Course, PARTS } from "../scene/scene.ts";
import { isCourse } from "../scene/stored/course.ts";
import { parseJson } from "../scene/stored/json.ts";
import { readScene } from "../scene/stored/schema.ts";
import { textOf } from "../scene/wording.ts";
import { Solver } from "../solver/client.ts";
import { isReadable, scopeOf } from "../solver/typeset.ts";
import { dataSavedIn } from "../ui/page-copy.ts";
import { count, messageOf } from "../ui/text.ts";
import { cellCount, topologyOf } from "./domain-words.ts";
import type { Edits } from "./edits.ts";
import type { Library } from "./library.ts";
import type { Messages } from "./messages.ts";
import type { Session } from "./session.ts";

const BYTES_PER_MEGABYTE = 2 ** 20;
/** The formats of graphics mostly have y up, and those of engineering z. */
const STANDS_ALONG_Y = /\.(obj|ply|off)$/i;
const WEB_PAGE = /\.html?$/i;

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
    const json = WEB_PAGE.test(name) ? courseOfPage(bytes) : jsonOfFile(bytes, name);
    if (isCourse(json)) return this.#openCourse(checkedCourse(json));
    const outcome = await this.#session.open(this.#library.received(readScene(json)));
    if (outcome instanceof Error) throw outcome;
  }

  /** A lesson that cannot run stays in the course, so that saving it again loses nothing. */
  async #openCourse(course: Course): Promise<void> {
    await this.#library.open(this.#library.takeIn(course));
    const faulty = course.lessons.findIndex(({ setup }) => {
      return PARTS.some((part) => !isReadable(setup[part], scopeOf(setup)));
    });
    // The first lesson has said so itself.
    if (faulty > 0) {
      this.#messages.complain(`Lesson ${faulty + 1} has a formula that cannot be read.`);
    }
  }

  async #openMesh(name: string, bytes: Uint8Array): Promise<void> {
    const reader = new Solver();
    const { mesh, notes } = await reader.call("readMesh", bytes).finally(() => reader.stop());
    const degreeBefore = methodOf(this.#session.setup.value).degree;
    const outcome = await this.#edits.setDomain(mesh, STANDS_ALONG_Y.test(name) ? "y" : undefined);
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
    const regions = Object.keys(mesh.regions ?? {});
    // One region is most often the whole domain.
    if (regions.length > 1) {
      others.unshift(
        `In Settings you can give a material to each of its ${regions.length} regions.`,
      );
    }
    // The change of domain has told what it left behind, which now follows the summary.
    const told = this.#messages.current.value;
    if (told) others.push(told.text);
    this.#messages.tell([summary, ...others].join(" "));
  }
}

function courseOfPage(bytes: Uint8Array): unknown {
  const json = dataSavedIn(new TextDecoder().decode(bytes));
  if (!json) throw new Error("it is a web page that holds no course");
  return parseJson(json);
}

async function bytesOf(file: File): Promise<Uint8Array> {
  const megabytes = Math.ceil(file.size / BYTES_PER_MEGABYTE);
  const limit = facts().mostFileMegabytes;
  if (megabytes > limit) {
    throw new Error(`it has ${megabytes} MB, and the limit is ${limit} MB`);
  }
  return new Uint8Array(await file.arrayBuffer());
}
