// A Rust toolchain with the wasm target from Debian 12's packages, for where rustup cannot download.
//
// Debian has a current rustc and the source of its library, but no library built for wasm32. That is
// compiled once and laid into the compiler's sysroot. Builds after that are plain stable Rust.

import * as fs from "node:fs";
import { join } from "node:path";
import { aptInstall, cache, output, putOnPath, run, runAsRoot, say } from "./shell.js";

export const TARGET = "wasm32-unknown-unknown";
const RUSTLIB = "/usr/lib/rustlib";
const LINKER = "/usr/lib/llvm-22/bin/lld";
const PACKAGES = [
  "rustc-web",
  "cargo-web",
  "rust-web-src",
  "rust-web-clippy",
  "rustfmt-web",
  "lld-22",
];
const TOOLS = [
  "rustc",
  "rustdoc",
  "cargo",
  "cargo-clippy",
  "clippy-driver",
  "rustfmt",
  "cargo-fmt",
];

const compiler = () => output(["/usr/bin/rustc", "--version"]);

export function isDebian12() {
  const file = "/etc/debian_version";
  return fs.existsSync(file) && fs.readFileSync(file, "utf8").startsWith("12");
}

export function hasDebianRust() {
  const stamp = join(RUSTLIB, TARGET, "built-by");
  return fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8").trim() === compiler();
}

/** Installs what is missing, and puts the toolchain first on PATH. */
export function useDebianRust() {
  if (!fs.existsSync(join(RUSTLIB, "src/rust/library")) || !fs.existsSync(LINKER)) {
    aptInstall(PACKAGES);
  }
  const bin = join(cache, "debian-rust");
  fs.mkdirSync(bin, { recursive: true });
  for (const tool of [...TOOLS, "rust-lld"]) {
    const link = join(bin, tool);
    if (!fs.existsSync(link))
      fs.symlinkSync(tool === "rust-lld" ? LINKER : `/usr/bin/${tool}`, link);
  }
  putOnPath(bin);
  if (!hasDebianRust()) buildLibrary();
}

function buildLibrary() {
  say("Compiling Rust's standard library for WebAssembly (once, about two minutes)");
  const crate = join(cache, "wasm-std");
  fs.rmSync(crate, { recursive: true, force: true });
  fs.mkdirSync(join(crate, "src"), { recursive: true });
  fs.writeFileSync(join(crate, "src/lib.rs"), "");
  fs.writeFileSync(join(crate, "Cargo.toml"), '[package]\nname = "empty"\nedition = "2021"\n');
  const env = {
    ...process.env,
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_DIR: "target",
    RUSTFLAGS: "-Cembed-bitcode=yes -Zforce-unstable-if-unmarked",
  };
  const build = ["cargo", "build", "--release", "--target", TARGET];
  run([...build, "-Zbuild-std=std,panic_abort,test"], { cwd: crate, env });

  const [built, staged] = [join(crate, "target", TARGET, "release/deps"), join(crate, TARGET)];
  const wanted = (/** @type {string} */ path) => !/libempty-|\.d$/.test(path);
  fs.cpSync(built, join(staged, "lib"), { recursive: true, filter: wanted });
  fs.writeFileSync(join(staged, "built-by"), `${compiler()}\n`);
  runAsRoot(["rm", "-rf", join(RUSTLIB, TARGET)]);
  runAsRoot(["cp", "-r", staged, RUSTLIB]);
  fs.rmSync(crate, { recursive: true });
}
