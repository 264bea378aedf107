// The versions of Node that can build the page. A test holds them to `engines` in package.json.

import { fail } from "./shell.js";

export const NEEDED_NODE = "20.19 or a later 20, or 22.12 or later";

export function checkNode(version = process.versions.node) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const suits = (major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22;
  if (!suits) {
    const cause = `This is Node ${version}, and the build needs Node ${NEEDED_NODE}.`;
    fail(`${cause} Get one from https://nodejs.org, and run this command again.`);
  }
}
