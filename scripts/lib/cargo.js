// Building with cargo, and finding what it built.

import { output } from "./shell.js";

/**
 * Runs `cargo build`, and gives the paths of the files that it made or found fresh. Cargo is asked
 * for them, since a user's settings may put them anywhere.
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {string[]}
 */
export function cargoBuild(args, env = process.env) {
  const build = ["cargo", "build", "--locked", "--message-format=json-render-diagnostics"];
  const lines = output([...build, ...args], { env }).split("\n");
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
