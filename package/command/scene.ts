// The scene that a subcommand is given, read as the page reads it.

import { readFileSync, statSync } from "node:fs";
import { Lab, readMesh } from "../../pkg/hodge_wave.js";
import { withSetup, withViewThatFits } from "../../www/scene/edits/edits.ts";
import { facts } from "../../www/scene/facts.ts";
import { isMesh, jsonOfFile } from "../../www/scene/file.ts";
import type { Scene } from "../../www/scene/scene.ts";
import type { Mesh } from "../../www/scene/setup.ts";
import { isCourse } from "../../www/scene/stored/course.ts";
import { readScene } from "../../www/scene/stored/schema.ts";
import { inFile } from "./files.ts";
import type { Given } from "./options.ts";
import { tell } from "./terminal.ts";

const BYTES_PER_MEGABYTE = 2 ** 20;

/** With the mesh of `--mesh`, which takes over the scene's cut and straight cells, and its periodic sides unless it has its own. */
export function loadScene({ sceneFile, text }: Given): Scene {
  let scene = fromFile(sceneFile, (bytes) => sceneIn(sceneFile, bytes));
  const meshFile = text("mesh");
  if (meshFile !== undefined) {
    const { mesh, notes } = fromFile(meshFile, readMesh);
    for (const note of notes) tell(`${meshFile}: ${note}`);
    // With a file for it, the scene need have no mesh.
    const { cut, periodic, curved } = (scene.setup.mesh as Mesh | undefined) ?? {};
    const cells = curved === false ? { curved } : {};
    scene = withSetup(scene, { mesh: { periodic, ...mesh, cut, ...cells } });
  }
  inFile(sceneFile, () => Lab.check(scene.setup));
  return withViewThatFits(scene);
}

function sceneIn(name: string, bytes: Uint8Array): Scene {
  if (isMesh(name, bytes)) {
    throw new Error("it is a mesh; give a scene first, and then the mesh with --mesh");
  }
  const json = jsonOfFile(bytes, name);
  if (isCourse(json)) {
    throw new Error(
      "it is a course; open one of its lessons on the page, and save that as a scene",
    );
  }
  return readScene(json);
}

function fromFile<T>(path: string, read: (bytes: Uint8Array) => T): T {
  return inFile(path, () => {
    const megabytes = Math.ceil(statSync(path).size / BYTES_PER_MEGABYTE);
    const limit = facts().mostFileMegabytes;
    if (megabytes > limit) throw new Error(`it has ${megabytes} MB, and the limit is ${limit} MB`);
    return read(readFileSync(path));
  });
}
