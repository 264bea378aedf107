// Debian's packages: added to the system where that changes no other package, or unpacked in a folder.

import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { attempt, fail, isRoot, output, run, say } from "./shell.js";

/** Apt's output is read here, so it must not be translated. */
const env = { ...process.env, LC_ALL: "C", DEBIAN_FRONTEND: "noninteractive" };

/**
 * The packages that an `apt-get install` would add, and those it would remove or replace.
 * @param {string[]} install The whole command.
 */
function simulate(install) {
  const plan = output([...install, "--simulate"], { env });
  const added = [];
  const changed = [];
  // "Inst name (new)" adds, "Inst name [old] (new)" replaces, and "Remv name [old]" removes.
  for (const line of plan.split("\n")) {
    const [action, name = "", version = ""] = line.split(" ");
    const isInstalled = version.startsWith("[");
    if (action === "Inst" && !isInstalled) {
      added.push(name);
    } else if (action === "Inst" || action === "Remv" || action === "Purg") {
      changed.push(name);
    }
  }
  return { added, changed };
}

/** @param {string[]} command */
function attemptAsRoot(command) {
  if (isRoot) {
    return attempt(command, { env });
  }
  const sudo = process.stdin.isTTY ? ["sudo"] : ["sudo", "--non-interactive"];
  return attempt([...sudo, ...command], { env });
}

/**
 * Adds packages to the system. It ends the script rather than remove or upgrade any.
 * @param {string[]} packages
 */
export function addPackages(packages) {
  say(`Installing ${packages.join(", ")} with apt`);
  // One source that is out of reach fails this, while the lists at hand may still do.
  attemptAsRoot(["apt-get", "update", "-qq"]);

  const install = ["apt-get", "install", "--no-install-recommends", "--no-upgrade", ...packages];
  const { changed } = simulate(install);
  const byHand = `\n\n    sudo ${install.join(" ")}`;
  if (changed.length > 0) {
    fail(`Apt would remove or replace ${changed.join(", ")}. If you want that, run:${byHand}`);
  }
  if (!attemptAsRoot([...install, "--no-remove", "--yes", "-qq"])) {
    fail(`Apt did not install them. Run this, and then try again:${byHand}`);
  }
}

/** Apt with package lists of its own, so that it needs no root and writes only to one folder. */
export class PrivateApt {
  /** @param {string} folder */
  constructor(folder) {
    this.downloads = join(folder, "downloads");
    mkdirSync(this.downloads, { recursive: true });
    mkdirSync(join(folder, "lists/partial"), { recursive: true });

    const settings = [
      `Dir::State::Lists "${join(folder, "lists")}";`,
      `Dir::Cache "${folder}";`,
      // Apt's own user cannot write to the folder.
      'APT::Sandbox::User "root";',
      // The system's hooks would tidy the system's folders.
      "#clear APT::Update::Pre-Invoke;",
      "#clear APT::Update::Post-Invoke;",
      "#clear APT::Update::Post-Invoke-Success;",
    ];
    const file = join(folder, "apt.conf");
    writeFileSync(file, `${settings.join("\n")}\n`);
    this.flags = ["--config-file", file];
    // One source that is out of reach fails this, while the others may still do.
    attempt(["apt-get", "update", "-qq", ...this.flags], { env });
  }

  /**
   * The package that another depends on and whose name matches a pattern.
   * @param {string} name
   * @param {RegExp} pattern
   */
  findDependency(name, pattern) {
    const listing = output(["apt-cache", "depends", name, ...this.flags], { env });
    const found = listing.match(/(?<=Depends: )\S+/g)?.find((other) => pattern.test(other));
    return found ?? fail(`Debian's ${name} depends on no package like ${pattern}.`);
  }

  /**
   * Unpacks packages, with what they need and the system lacks. None of their scripts is run.
   * @param {string[]} packages
   * @param {string} destination
   */
  unpack(packages, destination) {
    const install = ["apt-get", "install", "--no-install-recommends", ...packages, ...this.flags];
    const wanted = new Set([...packages, ...simulate(install).added]);
    const download = ["apt-get", "download", "-qq", ...wanted, ...this.flags];
    run(download, { env, cwd: this.downloads });
    for (const archive of readdirSync(this.downloads)) {
      run(["dpkg-deb", "--extract", join(this.downloads, archive), destination]);
    }
  }
}
