// The subcommands of `hodge-wave`. `docs/command.md` describes them.

import { readFileSync } from "node:fs";
import { initSync } from "../../pkg/hodge_wave.js";
import { messageOf } from "../../www/ui/text.ts";
import { matrices } from "./matrices.ts";
import { modes } from "./modes.ts";
import { readArguments, type Subcommand, usageOf } from "./options.ts";
import { run } from "./run.ts";
import { endProgress, tell } from "./terminal.ts";

const SUBCOMMANDS = new Map<string, Subcommand>(Object.entries({ run, modes, matrices }));

async function main(words: string[]): Promise<void> {
  // --help may stand before the name.
  const place = words.findIndex((word) => !word.startsWith("-"));
  const [name = "", args] = [words[place], words.toSpliced(place, 1)];
  const subcommand = SUBCOMMANDS.get(name);
  if (!subcommand) {
    throw new Error(
      `there is no command "${name}"; use run, modes or matrices, or none to serve the page. See hodge-wave --help`,
    );
  }
  const given = readArguments(name, subcommand, args);
  if (given === "help") return console.log(usageOf(name, subcommand));
  // The bundle stands beside the solver.
  initSync({ module: readFileSync(new URL("hodge_wave_bg.wasm", import.meta.url)) });
  await subcommand.act(given);
}

// A reader such as `head` may close the pipe before all is written.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await main(process.argv.slice(2));
} catch (error) {
  tell(messageOf(error));
  process.exitCode ??= 1;
} finally {
  endProgress();
}
