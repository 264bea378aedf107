// Building with cargo, and finding what it built.

import { basename } from "node:path";
import { fail, output } from "./shell.js";

/**
 * Runs `cargo build` or `cargo rustc`, and gives a function from the name of a built file to its path.
 * Cargo is asked for the paths, since a user's settings may put the files anywhere.
 * @param {string[]} args They begin with the command.
 * @returns {(name: string) => string}
 */
export function cargoBuild(args, env = process.env) {
  const flags = ["--locked", "--message-format=json-render-diagnostics"];
  const lines = output(["cargo", ...args, ...flags], { env }).split("\n");
  // A procedural macro may print lines of its own.
  const messages = lines.filter((line) => line.startsWith("{")).map((line) => JSON.parse(line));
  const files = messages.flatMap((message) => message.filenames ?? []);
  return (name) => files.find((file) => basename(file) === name) ?? fail(`Cargo built no ${name}.`);
}
