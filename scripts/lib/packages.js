// The npm packages that the build and the checks use.

import { existsSync, lstatSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { checkNode } from "./node.js";
import { readJson, root } from "./project.js";
import { fail, run, say } from "./shell.js";

/**
 * The packages of package-lock.json, by their paths from the root.
 * @typedef {Record<string, LockedPackage>} Locked
 */

/**
 * @typedef {object} LockedPackage
 * @property {string} version
 * @property {Record<string, string>} [optionalDependencies]
 * @property {string[]} [os]
 * @property {string[]} [cpu]
 */

/**
 * A tool has its native code in one optional package for each system. npm silently leaves that out
 * under a Node that is too old for it, and installs another under a Node for another processor.
 * @param {Locked} locked
 */
function haveNativeCode(locked) {
  return Object.values(locked).every(({ optionalDependencies = {} }) => {
    const folders = Object.keys(optionalDependencies).map((name) => `node_modules/${name}`);
    const forHere = folders.filter((folder) => {
      const { os, cpu } = locked[folder] ?? {};
      return os?.includes(process.platform) && cpu?.includes(process.arch);
    });
    // Linux has one for each C library.
    return forHere.length === 0 || forHere.some((folder) => existsSync(join(root, folder)));
  });
}

/** @param {Locked} locked */
function arePackagesCurrent(locked) {
  const { dependencies, devDependencies } = readJson("package.json");
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    const manifest = `${folder}/package.json`;
    return (
      existsSync(join(root, manifest)) && readJson(manifest).version === locked[folder]?.version
    );
  });
}

/**
 * The links and unlisted packages in a folder of packages. `npm ci` would delete them.
 * @param {string} folder A path from the root.
 * @param {Locked} locked
 * @returns {string[]}
 */
function findUsersPackages(folder, locked) {
  if (!existsSync(join(root, folder))) {
    return [];
  }
  if (lstatSync(join(root, folder)).isSymbolicLink()) {
    return [folder];
  }
  const found = [];
  for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
    const path = `${folder}/${entry.name}`;
    const isScope = entry.name.startsWith("@");
    const isHidden = entry.name.startsWith(".");
    if (isScope) {
      found.push(...findUsersPackages(path, locked));
    } else if (!isHidden && (entry.isSymbolicLink() || !locked[path])) {
      found.push(path);
    }
  }
  return found;
}

export function ensurePackages() {
  checkNode();
  /** @type {Locked} */
  const locked = readJson("package-lock.json").packages;
  if (arePackagesCurrent(locked) && haveNativeCode(locked)) {
    return;
  }
  const usersPackages = findUsersPackages("node_modules", locked);
  if (usersPackages.length > 0) {
    const cause = `Renewing the npm packages would remove ${usersPackages.join(", ")}.`;
    fail(`${cause} If you want that, run:\n\n    npm ci --ignore-scripts`);
  }
  say("Installing the npm packages");
  // These undo what an outer `npm pack --dry-run` or `npm install --global` hands down.
  const resets = ["--include=dev", "--include=optional", "--dry-run=false", "--global=false"];
  run(["npm", "ci", ...resets, "--ignore-scripts", "--no-audit", "--no-fund"]);
}

/**
 * The command that runs a program of an installed npm package.
 * @param {string} name
 * @param {string} program
 */
export function packageCommand(name, program) {
  const folder = join("node_modules", name);
  const { bin } = readJson(join(folder, "package.json"));
  return [process.execPath, join(root, folder, bin[program])];
}
