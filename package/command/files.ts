// The folder that results go to. Earlier results stay unless `--overwrite` is given, and a file is
// never seen half written.

import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { messageOf } from "../../www/ui/text.ts";
import type { Given, Option } from "./options.ts";

const USUAL_FOLDER = "results";

export const OUTPUT_OPTIONS: Record<string, Option> = {
  out: { value: "<folder>", help: `where the files go; by default ${USUAL_FOLDER}` },
  overwrite: { help: "replace this command's earlier results in that folder" },
};

/** The usual errors of the file system, in plain words. */
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, and not a file",
  ENOTDIR: "it is not a folder",
  EEXIST: "something of that name is in the way",
  EACCES: "permission is denied",
  EROFS: "it is read-only",
  ENOSPC: "the disk is full",
};

/** Blames the file at `path` for whatever `work` throws. */
export function inFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const cause = CAUSES[String((error as NodeJS.ErrnoException).code)] ?? messageOf(error);
    throw new Error(`${path}: ${cause}`);
  }
}

export class Output {
  readonly folder: string;
  readonly #earlier: string[];

  /** `ownNames` matches the files that the command writes. It refuses early, and changes nothing yet. */
  constructor(given: Given, ownNames: RegExp) {
    const folder = given.text("out") ?? USUAL_FOLDER;
    if (folder === "") throw new Error("--out: it is empty; it must name a folder");
    this.folder = folder;
    const present = existsSync(folder) ? inFile(folder, () => readdirSync(folder)) : [];
    this.#earlier = present.filter((name) => ownNames.test(name));
    if (this.#earlier.length > 0 && !given.isSet("overwrite")) {
      throw new Error(
        `${folder} already holds results, such as ${this.#earlier[0]}; choose another folder with --out, or replace them with --overwrite`,
      );
    }
  }

  /** Makes the folder. All earlier results go, or their last frames would pass for the new run's. */
  begin(): void {
    inFile(this.folder, () => mkdirSync(this.folder, { recursive: true }));
    for (const name of this.#earlier) this.change(name, (path) => rmSync(path));
  }

  /** The file gets its name only once it is whole. */
  write(name: string, parts: Iterable<string | Uint8Array>): void {
    this.change(name, (path) => {
      const unfinished = `${path}.${process.pid}.part`;
      try {
        for (const part of parts) writeFileSync(unfinished, part, { flag: "a" });
        renameSync(unfinished, path);
      } finally {
        rmSync(unfinished, { force: true });
      }
    });
  }

  change(name: string, work: (path: string) => void): void {
    const path = join(this.folder, name);
    inFile(path, () => work(path));
  }
}
