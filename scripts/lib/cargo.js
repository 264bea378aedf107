// Building with cargo, and finding what it built.

import { output } from "./shell.js";

/**
 * Runs `cargo build` or `cargo rustc`, and gives the paths of the files that it made or found fresh.
 * Cargo is asked for them, since a user's settings may put them anywhere.
 * @param {string[]} args They begin with the command.
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {string[]}
 */
export function cargoBuild(args, env = process.env) {
  const flags = ["--locked", "--message-format=json-render-diagnostics"];
  const lines = output(["cargo", ...args, ...flags], { env }).split("\n");
  const files = [];
  for (const line of lines) {
    // A procedural macro may print lines of its own.
    if (!line.startsWith("{")) {
      continue;
    }
    const message = JSON.parse(line);
    if (message.reason === "compiler-artifact") {
      files.push(...message.filenames);
    }
  }
  return files;
}
