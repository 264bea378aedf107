// `hodge-wave modes`: the lowest frequencies of a scene.

import { Lab } from "../../pkg/hodge_wave.js";
import { emptiedForModes, PLOTTED_MODES } from "../../www/scene/physics/modes.ts";
import { count } from "../../www/ui/text.ts";
import { modesCsv } from "../../www/views/modes/csv.ts";
import { inFile } from "./files.ts";
import type { Given, Subcommand } from "./options.ts";
import { loadScene } from "./scene.ts";
import { endProgress, showStage, warn } from "./terminal.ts";

const MOST_MODES = 100;

export const modes: Subcommand = {
  synopsis: "[options]",
  description:
    "Prints the lowest modes of a scene as CSV. Each frequency is in radians per unit of time. Damping\nis left out, and open sides count as natural.",
  options: {
    count: {
      value: "<number>",
      help: `how many, up to ${MOST_MODES}; by default ${PLOTTED_MODES}`,
    },
  },
  act,
};

function act(given: Given): void {
  const isAllowed = (asked: number) => Number.isInteger(asked) && asked >= 1 && asked <= MOST_MODES;
  const asked = given.number("count", `a whole number from 1 to ${MOST_MODES}`, isAllowed);
  const { setup, sketch } = emptiedForModes(loadScene(given));
  const info = inFile(given.sceneFile, () =>
    new Lab(setup, [], asked ?? PLOTTED_MODES, showStage, sketch).info(),
  );
  const [found = []] = info.modes;
  info.warnings.forEach(warn);
  if (asked !== undefined && found.length < asked) {
    throw new Error(
      `--count: it is ${asked}, but the mesh has only ${count(found.length, "mode")}`,
    );
  }
  endProgress();
  process.stdout.write(modesCsv(found).replaceAll("\r\n", "\n"));
}
