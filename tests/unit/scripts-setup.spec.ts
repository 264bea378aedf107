// The set-up scripts on machines of many kinds. They change nothing of the user's, and they say what
// is wrong before they compile anything.

import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { NEEDED_NODE } from "../../scripts/lib/node.js";
import { oldestRust, readJson, readText } from "../../scripts/lib/project.js";
import { type Machine, test } from "./scripts-machine.ts";

const NEW_RUST = "1.200.0";
const OLD_RUST = "1.63.0";
const CHECK_RUST = ["scripts/check-rust.js"];
const BUILD = ["scripts/build.js"];
const COMPILES = /^cargo (build|install)/;
const SYSTEM_TOOLS = /^(apt-get|sudo) /;
/** Of the two kinds of call that are allowed, `which` changes nothing and `target add` only adds. */
const RUSTUP_CHANGES = /^rustup (?!which|target add)/;

test.describe("the choice of Rust", () => {
  test("the oldest Rust that is promised is accepted, and rustup is left alone", ({ machine }) => {
    machine.addRust(machine.bin, `${oldestRust()}.0`, { hasTarget: true });
    machine.addRustup(NEW_RUST, { canDownload: true });
    const { status, printed } = machine.node(CHECK_RUST);
    expect(printed).toContain(`rustc ${oldestRust()}.0`);
    expect(status).toBe(0);
    expect(machine.calls(/^rustup/)).toEqual([]);
  });

  test("an old Rust is refused with both versions, before any download", ({ machine }) => {
    machine.addRustup(OLD_RUST, { canDownload: true });
    const { status, printed } = machine.node(BUILD);
    expect(status).toBe(1);
    expect(printed).toContain(`is rustc ${OLD_RUST}, and this needs Rust ${oldestRust()} or later`);
    expect(printed).toContain("rustup update");
    expect(machine.calls(/^rustup (?!which)/)).toEqual([]);
    expect(machine.calls(COMPILES)).toEqual([]);
  });

  test("an old cargo beside a new rustc is refused", ({ machine }) => {
    machine.addRust(machine.bin, NEW_RUST, { hasTarget: true });
    machine.addProgram("cargo", `echo "cargo ${OLD_RUST}"`);
    expect(machine.node(BUILD).printed).toContain(`is cargo ${OLD_RUST}, and this needs Rust`);
  });

  test("rustup's Rust is used when Homebrew's is ahead of it on PATH", ({ machine }) => {
    machine.addRust(machine.bin, "1.199.0 (Homebrew)", { hasTarget: false });
    machine.addRustup(NEW_RUST, { canDownload: true });
    const { status, printed } = machine.node(CHECK_RUST);
    expect(printed).toContain(`${machine.bin}/rustc lacks the target`);
    expect(printed).toContain(`rustc ${NEW_RUST}`);
    expect(status).toBe(0);
    expect(machine.calls(/^rustup target/)).toEqual(["rustup target add wasm32-unknown-unknown"]);
    expect(machine.calls(RUSTUP_CHANGES)).toEqual([]);
  });

  test("rustup is found in its usual folder when that is not on PATH", ({ machine }) => {
    machine.addRustup(NEW_RUST, { canDownload: true });
    machine.env.PATH = machine.bin;
    const { status, printed } = machine.node(CHECK_RUST);
    expect(printed).toContain(`rustc ${NEW_RUST}`);
    expect(status).toBe(0);
  });

  test("a compiler in RUSTC that cannot do is named", ({ machine }) => {
    const folder = join(machine.home, "other");
    machine.addRust(folder, NEW_RUST, { hasTarget: false });
    machine.addRust(machine.bin, NEW_RUST, { hasTarget: true });
    machine.env.RUSTC = join(folder, "rustc");
    const { status, printed } = machine.node(BUILD);
    expect(status).toBe(1);
    expect(printed).toMatch(/other\/rustc lacks the target.*variable RUSTC/);
  });
});

test.describe("without a Rust for wasm, the build names the ways out and calls no apt", () => {
  const machines: Record<string, (machine: Machine) => void> = {
    "no Rust": () => {},
    "Debian's own rustc": (machine) => machine.addRust(machine.bin, OLD_RUST, { hasTarget: false }),
    "Homebrew's alone": (machine) => machine.addRust(machine.bin, NEW_RUST, { hasTarget: false }),
    "rustup offline": (machine) => machine.addRustup(NEW_RUST, { canDownload: false }),
  };
  for (const [name, prepare] of Object.entries(machines)) {
    test(name, ({ machine }) => {
      prepare(machine);
      machine.addApt("");
      const { status, printed } = machine.node(BUILD);
      expect(status).toBe(1);
      expect(printed).toMatch(/rustup\.rs|rustup target add/);
      expect(printed).toContain("npm run setup:debian");
      expect(machine.calls(SYSTEM_TOOLS)).toEqual([]);
      expect(machine.calls(RUSTUP_CHANGES)).toEqual([]);
      expect(machine.calls(COMPILES)).toEqual([]);
    });
  }

  test("npm install and npm start run that build", () => {
    const { scripts } = readJson("package.json");
    expect(scripts.prepare).toBe("node scripts/build.js");
    expect(scripts.start).toBe("node scripts/build.js && node package/serve.js --open");
  });
});

test.describe("apt", () => {
  const ADDS = "Inst chromium (156 Debian:12 [amd64])";
  const INSTALLS = /^apt-get install (?!.*--simulate)/;

  test("a browser is added with removals forbidden", ({ machine }) => {
    machine.addApt(ADDS);
    expect(machine.call("apt", "addPackages", [["chromium"]]).status).toBe(0);
    expect(machine.calls(INSTALLS)).toEqual([expect.stringMatching(/chromium.* --no-remove/)]);
  });

  for (const change of ["Remv libfoo [1.0]", "Inst libfoo [1.0] (2.0 Debian:12 [amd64])"]) {
    test(`nothing is installed if the plan has "${change}"`, ({ machine }) => {
      machine.addApt(`${change}\n${ADDS}`);
      const { status, printed } = machine.call("apt", "addPackages", [["chromium"]]);
      expect(status).toBe(1);
      expect(printed).toContain("would remove or replace libfoo");
      expect(machine.calls(INSTALLS)).toEqual([]);
    });
  }

  /** Apt with Debian's Rust, which conflicts with the user's. Unpacking it gives a fake one. */
  function addDebianPackages(machine: Machine, { compiles }: { compiles: boolean }): void {
    const plan = "Remv rustc [1.63]\nInst libgit2-1.5 (1.5.1 Debian:12 [amd64])";
    const download = "download*) : > rust.deb;;";
    machine.addApt(plan);
    machine.addProgram("apt-get", `case "$*" in *--simulate*) echo "${plan}";; ${download} esac`);
    machine.addProgram("apt-cache", 'echo "Depends: libstd-rust-web-1.96 Depends: libllvm22"');
    machine.addProgram("cc", "echo x86_64-linux-gnu");

    const contents = join(machine.home, "package");
    const bin = join(contents, "usr/bin");
    const deps = "target/wasm32-unknown-unknown/release/deps";
    const build = compiles ? `/bin/mkdir -p ${deps}; : > ${deps}/libstd-0.rlib` : "exit 1";
    const library = `\${0%/*}/../lib/rustlib/wasm32-unknown-unknown/lib/libstd-0.rlib`;
    const version = "--version) echo 'Debian 1.200.0';;";
    machine.addProgram("cargo", `case "$1" in ${version} build) ${build};; esac`, bin);
    machine.addProgram("rustc", `case "$1" in ${version} *) echo "${library}";; esac`, bin);
    machine.addProgram("dpkg-deb", `/bin/cp -R "${contents}" "$3"`);
  }

  test("setup:debian only downloads and unpacks, and the scripts then use its Rust", ({
    machine,
  }) => {
    machine.addRust(machine.bin, OLD_RUST, { hasTarget: false });
    addDebianPackages(machine, { compiles: true });
    expect(machine.node(["scripts/setup-debian.js"]).status).toBe(0);
    expect(machine.calls(/^apt-get download/)).toEqual([
      expect.stringMatching(/rustc-web .*libstd-rust-web-1\.96 lld-22 libgit2-1\.5 /),
    ]);
    expect(machine.calls(INSTALLS)).toEqual([]);
    expect(machine.calls(/^sudo/)).toEqual([]);
    expect(machine.calls(/^apt-get (?!.*--config-file)/)).toEqual([]);
    expect(fs.readdirSync(machine.cache)).toEqual(["rust-from-debian"]);

    const { status, printed } = machine.node(CHECK_RUST);
    expect(printed).toContain("Debian 1.200.0");
    expect(status).toBe(0);
  });

  test("a setup:debian that fails leaves nothing behind", ({ machine }) => {
    addDebianPackages(machine, { compiles: false });
    const { status, printed } = machine.node(["scripts/setup-debian.js"]);
    expect(status).toBe(1);
    expect(printed).toContain("This failed: cargo build");
    expect(fs.readdirSync(machine.cache)).toEqual([]);
  });
});

test.describe("the version of Node", () => {
  test("is refused just where Vite refuses it", ({ machine }) => {
    expect(readJson("package.json").engines).toEqual(
      readJson("package-lock.json").packages["node_modules/vite"].engines,
    );
    expect(readJson("package.json").engines.node).toBe("^20.19.0 || >=22.12.0");
    const suits = (version: string) => machine.call("node", "checkNode", [version]).status === 0;
    const versions = ["18.20.8", "20.18.3", "20.19.0", "21.7.3", "22.11.0", "22.12.0", "24.0.0"];
    expect(versions.filter(suits)).toEqual(["20.19.0", "22.12.0", "24.0.0"]);
  });

  const scripts: Record<string, string> = readJson("package.json").scripts;
  for (const [name, command] of Object.entries(scripts)) {
    test(`is checked by npm run ${name} before any other program is called`, ({ machine }) => {
      machine.addProgram("npm");
      machine.addRustup(NEW_RUST, { canDownload: true });
      const pretend = 'Object.defineProperty(process.versions, "node", { value: "22.11.0" })';
      const [firstCommand = ""] = command.split(" && ");
      const args = [
        "--import",
        `data:text/javascript,${pretend}`,
        ...firstCommand.split(" ").slice(1),
      ];
      const { status, printed } = machine.node(args, machine.addCheckout());
      expect(status).toBe(1);
      expect(printed).toContain(`This is Node 22.11.0, and the build needs Node ${NEEDED_NODE}.`);
      expect(machine.calls(/./)).toEqual([]);
    });
  }

  test("is the one that the docs name", () => {
    expect(readText("README.md")).toContain(`Node ${NEEDED_NODE}:`);
    expect(readText("docs/building.md")).toContain(`| Node | ${NEEDED_NODE} |`);
  });
});

test.describe("the npm packages", () => {
  test("are installed again if another Node has left out a tool's native code", ({ machine }) => {
    machine.addProgram("npm");
    const checkout = machine.addCheckout();
    const locked: Record<string, object> = readJson("package-lock.json").packages;
    for (const [folder, manifest] of Object.entries(locked)) {
      if (folder) machine.write(join(checkout, folder, "package.json"), JSON.stringify(manifest));
    }
    expect(machine.call("packages", "ensurePackages", [], checkout).status).toBe(0);
    expect(machine.calls(/^npm/)).toEqual([]);

    for (const folder of Object.keys(locked)) {
      if (folder.includes("@rolldown/binding-"))
        fs.rmSync(join(checkout, folder), { recursive: true });
    }
    expect(machine.call("packages", "ensurePackages", [], checkout).status).toBe(0);
    expect(machine.calls(/^npm/)).toEqual([expect.stringMatching(/^npm ci .*--include=optional/)]);
  });

  test("are installed in a fresh checkout", ({ machine }) => {
    machine.addProgram("npm");
    expect(machine.call("packages", "ensurePackages", [], machine.addCheckout()).status).toBe(0);
    expect(machine.calls(/^npm/)).toEqual([expect.stringMatching(/^npm ci .*--ignore-scripts/)]);
  });

  test("are not renewed at the cost of one that the user added or linked", ({ machine }) => {
    machine.addProgram("npm");
    const checkout = machine.addCheckout();
    machine.write(join(checkout, "node_modules/@mine/notes/package.json"), "{}");
    fs.symlinkSync(machine.bin, join(checkout, "node_modules/vite"));
    const { status, printed } = machine.call("packages", "ensurePackages", [], checkout);
    expect(status).toBe(1);
    expect(printed).toContain("would remove node_modules/@mine/notes, node_modules/vite");
    expect(machine.calls(/^npm/)).toEqual([]);
  });
});

test.describe("wasm-bindgen", () => {
  const LOCKED = /(name = "wasm-bindgen"\s+version = )".+"/;

  /** A checkout whose crate is locked to a wasm-bindgen that the tool crates are not. */
  function addCheckoutWithOtherBindgen(machine: Machine): string {
    const checkout = machine.addCheckout();
    const lock = join(checkout, "Cargo.lock");
    machine.write(lock, fs.readFileSync(lock, "utf8").replace(LOCKED, '$1"0.2.1"'));
    return checkout;
  }

  test("on PATH is used if it has the crate's version", ({ machine }) => {
    const checkout = addCheckoutWithOtherBindgen(machine);
    machine.addProgram("wasm-bindgen", "echo wasm-bindgen 0.2.1");
    machine.addProgram("cargo");
    expect(machine.call("tools", "ensureBindgen", [], checkout).status).toBe(0);
    expect(machine.calls(COMPILES)).toEqual([]);
  });

  test("of another version stays, and the small tool is built in the cache", ({ machine }) => {
    machine.addProgram("wasm-bindgen", "echo wasm-bindgen 0.2.1");
    const built = join(machine.home, "hodge-wave-bindgen");
    machine.write(built, "");
    const message = JSON.stringify({ reason: "compiler-artifact", filenames: [built] });
    machine.addProgram("cargo", `echo '${message}'`);
    expect(machine.call("tools", "ensureBindgen").status).toBe(0);
    expect(machine.call("tools", "ensureBindgen").status).toBe(0);
    expect(machine.calls(COMPILES)).toEqual([expect.stringMatching(/^cargo build .*bindgen/)]);
    expect(fs.readdirSync(machine.cache)).toEqual([expect.stringMatching(/^bindgen-/)]);
  });

  test("in a tool crate that lags the crate is refused with the command that mends it", ({
    machine,
  }) => {
    const checkout = addCheckoutWithOtherBindgen(machine);
    const { status, printed } = machine.call("tools", "ensureBindgen", [], checkout);
    expect(status).toBe(1);
    expect(printed).toMatch(/cargo update .*scripts\/bindgen.* --precise 0\.2\.1/);
  });
});

for (const [command, error] of [
  ["scripts/test.js lints", 'There is no stage "lints". They are: lint, native'],
  ["scripts/soak.js step", 'There is no part "step". They are: cases, steps, page'],
  ["scripts/fuzz.js gmsh", '"gmsh" is no whole number of seconds'],
  ["scripts/fuzz.js 10 mesh", 'There is no target "mesh". They are: formula, gmsh'],
  ["bench/run.js all", 'There is no part "all". They are: solver, modes, page'],
  ["package/serve.js --port 65536", '--port is "65536"; it must be a whole number'],
] as const) {
  test(`${command} is refused`, ({ machine }) => {
    const { status, printed } = machine.node(command.split(" "));
    expect(status).toBe(1);
    expect(printed).toContain(error);
  });
}
