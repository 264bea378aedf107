// A pretend machine for the set-up scripts: an empty home, and a PATH with only fake programs.

import { spawnSync } from "node:child_process";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { test as base } from "@playwright/test";
import { root } from "../../scripts/lib/project.js";

export interface Outcome {
  status: number | null;
  printed: string;
}

export class Machine {
  readonly home = fs.mkdtempSync(join(tmpdir(), "hodge-wave-machine-"));
  readonly log = join(this.home, "calls.log");
  /** The first folder on PATH. */
  readonly bin = join(this.home, "bin");
  readonly cargoBin = join(this.home, ".cargo/bin");
  readonly cache = join(this.home, ".cache/hodge-wave");
  readonly env: Record<string, string> = {
    HOME: this.home,
    PATH: [this.bin, this.cargoBin].join(delimiter),
  };

  /** Writes a shell script that logs its call, and then runs `body`. */
  addProgram(name: string, body = "", folder = this.bin): void {
    fs.mkdirSync(folder, { recursive: true });
    const script = `#!/bin/sh\necho "${name} $*" >> "${this.log}"\n${body}\n`;
    fs.writeFileSync(join(folder, name), script, { mode: 0o755 });
  }

  /** Adds rustc and cargo. Gives the path whose existence means that they have the wasm target. */
  addRust(folder: string, version: string, { hasTarget }: { hasTarget: boolean }): string {
    const library = join(folder, "wasm-library");
    const rustc = `case "$1" in --version) echo "rustc ${version}";; *) echo "${library}";; esac`;
    this.addProgram("rustc", rustc, folder);
    this.addProgram("cargo", `test "$1" = --version && echo "cargo ${version}"`, folder);
    if (hasTarget) {
      fs.writeFileSync(library, "");
    }
    return library;
  }

  /** Adds rustup with a toolchain that lacks the wasm target. */
  addRustup(version: string, { canDownload }: { canDownload: boolean }): void {
    const library = this.addRust(this.cargoBin, version, { hasTarget: false });
    const addTarget = canDownload ? `: > "${library}"` : "exit 1";
    const rustup = `case "$1" in which) echo "${this.cargoBin}/rustc";; target) ${addTarget};; esac`;
    this.addProgram("rustup", rustup, this.cargoBin);
  }

  /** Adds apt, whose simulation prints `plan`, and a sudo that runs what it is given. */
  addApt(plan: string): void {
    this.addProgram("apt-get", `case "$*" in *--simulate*) echo "${plan}";; esac`);
    this.addProgram("sudo", 'shift; exec "$@"');
  }

  /** Copies the scripts and the manifests to a folder without node_modules, and gives its path. */
  addCheckout(): string {
    const checkout = join(this.home, "checkout");
    const files = ["scripts", "package.json", "package-lock.json", "Cargo.toml", "Cargo.lock"];
    for (const file of [...files, "bench", ".cargo"]) {
      fs.cpSync(join(root, file), join(checkout, file), { recursive: true });
    }
    return checkout;
  }

  write(file: string, text: string): void {
    fs.mkdirSync(dirname(file), { recursive: true });
    fs.writeFileSync(file, text);
  }

  node(args: string[], cwd = root): Outcome {
    const result = spawnSync(process.execPath, args, { cwd, env: this.env, encoding: "utf8" });
    return { status: result.status, printed: result.stdout + result.stderr };
  }

  /** Calls one function of scripts/lib. */
  call(module: string, name: string, args: unknown[] = [], cwd = root): Outcome {
    const code = `import { ${name} } from "./scripts/lib/${module}.js";
      await ${name}(...${JSON.stringify(args)});`;
    return this.node(["--input-type=module", "--eval", code], cwd);
  }

  /** The calls of fake programs so far that match a pattern. */
  calls(pattern: RegExp): string[] {
    if (!fs.existsSync(this.log)) {
      return [];
    }
    const lines = fs.readFileSync(this.log, "utf8").split("\n");
    return lines.filter((line) => pattern.test(line));
  }
}

export const test = base.extend<{ machine: Machine }>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the fixtures from this pattern.
  machine: async ({}, use, testInfo) => {
    testInfo.skip(process.platform === "win32", "the fake programs are shell scripts");
    const machine = new Machine();
    await use(machine);
    fs.rmSync(machine.home, { recursive: true });
  },
});
