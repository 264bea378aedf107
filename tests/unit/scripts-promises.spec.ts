// What docs/building.md promises, tried with the real cargo and git, and the checks in the scripts.

import { execFileSync } from "node:child_process";
import * as fs from "node:fs";
import { join } from "node:path";
import { expect } from "@playwright/test";
import { figureOf, judge, median } from "../../bench/figures.js";
import { assertDriftWithin, measureDrift } from "../../scripts/lib/drift.js";
import { oldestRust, readText, root, WASM_TARGET } from "../../scripts/lib/project.js";
import { isOlder } from "../../scripts/lib/rust.js";
import { wasmEnvironment } from "../../scripts/lib/rustflags.js";
import { test } from "./scripts-machine.ts";

test.describe("a build for wasm has SIMD and the user's flags", () => {
  const TARGET_VARIABLE = "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS";
  const cases: [Record<string, string>, string[]][] = [
    [{}, []],
    [{ RUSTFLAGS: "" }, []],
    [{ RUSTFLAGS: "--cfg mine" }, ["mine"]],
    [{ CARGO_ENCODED_RUSTFLAGS: "" }, []],
    [{ CARGO_ENCODED_RUSTFLAGS: '--cfg\x1fmine="a b"', RUSTFLAGS: "--cfg other" }, ['mine="a b"']],
    [{ CARGO_BUILD_RUSTFLAGS: "--cfg mine" }, ["mine"]],
    [{ [TARGET_VARIABLE]: "--cfg mine", CARGO_BUILD_RUSTFLAGS: "--cfg other" }, ["mine"]],
  ];
  for (const [variables, usersSettings] of cases) {
    test(`with ${JSON.stringify(variables)}`, ({ machine }) => {
      const crate = machine.home;
      machine.write(join(crate, ".cargo/config.toml"), readText(".cargo/config.toml"));
      machine.write(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2024"\n');
      machine.write(join(crate, "src/lib.rs"), "");
      const inherited = Object.entries(process.env).filter(([name]) => !name.endsWith("RUSTFLAGS"));
      const env = wasmEnvironment({ ...Object.fromEntries(inherited), ...variables });
      const args = ["rustc", "--quiet", "--target", WASM_TARGET, "--target-dir", "target"];
      const printed = execFileSync("cargo", [...args, "--", "--print=cfg"], { cwd: crate, env });

      const settings = String(printed).split("\n");
      expect(settings).toContain('target_feature="simd128"');
      expect(settings.filter((line) => /^(mine|other)/.test(line))).toEqual(usersSettings);
    });
  }
});

test.describe("the oldest Rust", () => {
  for (const folder of [".", "scripts/bindgen", "scripts/reorder", "scripts/test-tools"]) {
    test(`suits every crate that is locked in ${folder}`, () => {
      const args = ["metadata", "--locked", "--format-version=1"];
      const options = { cwd: join(root, folder), maxBuffer: 2 ** 28, stdio: "pipe" } as const;
      const { packages } = JSON.parse(String(execFileSync("cargo", args, options)));
      const crates: { name: string; rust_version: string | null }[] = packages;
      const tooNew = [];
      for (const { name, rust_version } of crates) {
        if (rust_version && isOlder(oldestRust(), rust_version)) {
          tooNew.push(`${name} needs ${rust_version}`);
        }
      }
      expect(crates.map((crate) => crate.rust_version)).toContain(oldestRust());
      expect(tooNew).toEqual([]);
    });
  }

  test("is the one that the docs name", () => {
    expect(readText("README.md")).toContain(`(https://rustup.rs) ${oldestRust()} `);
    expect(readText("docs/building.md")).toContain(`| Rust | ${oldestRust()} `);
  });
});

test("a checkout under core.autocrlf has LF in its code, and its test data intact", ({
  machine,
}) => {
  const files = [
    ".gitattributes",
    ".ci/run",
    "scripts/test.js",
    "scripts/bindgen/main.rs",
    "docs/screenshot.png",
    "tests/data/meshes/plate-v41.msh",
    "tests/data/meshes/plate-v41-binary.msh",
    "tests/data/meshes/plate-windows.msh",
  ];
  const repository = join(machine.home, "repository");
  for (const file of files) {
    fs.cpSync(join(root, file), join(repository, file));
  }
  // Inside a git hook, GIT_DIR and its like would point at the project's own repository.
  const env = { HOME: machine.home, PATH: process.env.PATH };
  const git = (...args: string[]) =>
    execFileSync("git", ["-c", "core.autocrlf=true", ...args], { cwd: repository, env });
  git("init", "--quiet");
  git("add", ".");
  git("checkout-index", "--all", "--prefix=../checkout/");

  const changed = [];
  for (const file of files) {
    const checkedOut = fs.readFileSync(join(machine.home, "checkout", file));
    if (!checkedOut.equals(fs.readFileSync(join(root, file)))) {
      changed.push(file);
    }
  }
  expect(changed).toEqual([]);
  expect(readText("scripts/test.js")).not.toContain("\r");
  expect(readText("tests/data/meshes/plate-windows.msh")).toContain("\r\n");
});

test.describe("the soak", () => {
  const BOUNDS = { E: 1e-13, H: 1e-12 };

  /** The drift of a run whose energies start at 1, take other values for a while, and return. */
  function driftThrough(midway: { E: number; H: number }) {
    let steps = 0;
    const run = {
      step(count: number) {
        steps += count;
      },
      energies: () => (steps === 1000 ? midway : { E: 1, H: 1 }),
    };
    return measureDrift(run, 3000);
  }

  test("passes drifts within the bounds", () => {
    const drift = driftThrough({ E: 1 + 2 ** -45, H: 1 - 2 ** -41 });
    expect(drift).toEqual({ E: 2 ** -45, H: 2 ** -41 });
    expect(() => assertDriftWithin(drift, BOUNDS)).not.toThrow();
  });

  for (const name of ["E", "H"]) {
    for (const value of [1 - 1e-11, Number.NaN]) {
      test(`fails if ${name} passes through ${value}`, () => {
        const drift = driftThrough({ E: 1, H: 1, [name]: value });
        expect(() => assertDriftWithin(drift, BOUNDS)).toThrow(`${name} drifts by`);
      });
    }
  }
});

test("a benchmark meets no target with a figure that was not measured", () => {
  expect(judge({ name: "drift", value: 0, atMost: 1e-13 }).met).toBe(true);
  expect(judge({ name: "drift", value: 1e-12, atMost: 1e-13 }).met).toBe(false);
  expect(judge({ name: "speed-up", value: 1.9, atLeast: 2 }).met).toBe(false);
  expect(judge({ name: "drift", value: Math.max(), atMost: 1e-13 }).met).toBe(false);
  const throughJson = JSON.parse(JSON.stringify({ drift: Number.NaN }));
  expect(() => figureOf(throughJson, "drift")).toThrow("drift is no number");
  expect(() => median([])).toThrow("no samples");
});
