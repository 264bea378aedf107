// The versions of Node that can build the page: those of `engines` in package.json.

import { readJson } from "./project.js";
import { fail } from "./shell.js";

/** One alternative of a range of versions, such as ^20.19.0 or >=22.12.0. */
const ALTERNATIVE = /(\^|>=)(\d+)\.(\d+)/g;

/**
 * The oldest version of each series. No library reads the range, as none is installed yet.
 * @returns {{ major: number, minor: number, orLater: boolean }[]}
 */
function oldestVersions() {
  const range = readJson("package.json").engines.node;
  return [...range.matchAll(ALTERNATIVE)].map(([, operator, major, minor]) => {
    return { major: Number(major), minor: Number(minor), orLater: operator === ">=" };
  });
}

/** Such as "20.19 or a later 20, or 22.12 or later". */
export function neededNode() {
  const inWords = oldestVersions().map(({ major, minor, orLater }) => {
    return `${major}.${minor} or ${orLater ? "later" : `a later ${major}`}`;
  });
  return inWords.join(", or ");
}

export function checkNode(version = process.versions.node) {
  const [major = 0, minor = 0] = version.split(".").map(Number);
  const suits = oldestVersions().some((oldest) => {
    return major === oldest.major ? minor >= oldest.minor : oldest.orLater && major > oldest.major;
  });
  if (!suits) {
    const cause = `This is Node ${version}, and the build needs Node ${neededNode()}.`;
    fail(`${cause} Get one from https://nodejs.org, and run this command again.`);
  }
}
