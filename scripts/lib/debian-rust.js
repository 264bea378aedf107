// A Rust with the wasm target, made from Debian 12's packages, for where there is no rustup.
//
// The packages conflict with Debian's plain rustc and cargo, so they are not installed but unpacked
// in the project's cache. They hold the source of the standard library, but no build of it for wasm.
// That is compiled once and laid into the unpacked sysroot. Builds after that are plain stable Rust.

import * as fs from "node:fs";
import { join } from "node:path";
import { PrivateApt } from "./apt.js";
import { cache, WASM_TARGET } from "./project.js";
import { FLAG_SEPARATOR } from "./rustflags.js";
import { fail, output, putOnPath, run, say, which } from "./shell.js";

const DEBIAN_RUST = join(cache, "rust-from-debian");
export const DEBIAN_RUST_BIN = join(DEBIAN_RUST, "bin");

const PACKAGES = [
  "rustc-web",
  "cargo-web",
  "libstd-rust-web-dev",
  "rust-web-src",
  "rust-web-clippy",
  "rustfmt-web",
];
const PROGRAMS = [
  "rustc",
  "rustdoc",
  "cargo",
  "cargo-clippy",
  "clippy-driver",
  "rustfmt",
  "cargo-fmt",
];

export function setUpDebianRust() {
  if (fs.existsSync(DEBIAN_RUST)) {
    say(`Debian's Rust is already in ${DEBIAN_RUST}. To renew it, delete that folder first.`);
    return;
  }
  if (!which("apt-get") || !which("dpkg-deb")) {
    fail("This is for Debian 12, and there is no apt here. Install Rust from https://rustup.rs.");
  }
  if (!which("cc")) {
    fail("Rust links with a C compiler, and there is none. Run:\n\n    sudo apt-get install gcc");
  }

  // The toolchain gets its place only when it is whole.
  fs.mkdirSync(cache, { recursive: true });
  const scratch = fs.mkdtempSync(join(cache, "unpacking-"));
  process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));
  const toolchain = join(scratch, "toolchain");
  unpackToolchain(toolchain, join(scratch, "apt"));
  addWasmLibrary(toolchain, join(scratch, "crate"));
  fs.renameSync(toolchain, DEBIAN_RUST);
  say(`Debian's Rust is in ${DEBIAN_RUST}. The project's scripts find it there.`);
}

/**
 * @param {string} toolchain
 * @param {string} aptFolder
 */
function unpackToolchain(toolchain, aptFolder) {
  say("Fetching and unpacking Debian's Rust (about 150 MB)");
  const apt = new PrivateApt(aptFolder);
  // rustc looks for its sysroot beside this library, so the system's copy would not do.
  const compilerLibrary = apt.findDependency("libstd-rust-web-dev", /^libstd-rust-web-[\d.]+$/);
  const llvm = apt.findDependency(compilerLibrary, /^libllvm\d+$/);
  const llvmVersion = llvm.replace("libllvm", "");
  apt.unpack([...PACKAGES, compilerLibrary, `lld-${llvmVersion}`], toolchain);

  const architecture = output(["cc", "-print-multiarch"]);
  const bin = join(toolchain, "bin");
  fs.mkdirSync(bin, { recursive: true });
  for (const program of PROGRAMS) {
    writeLauncher(join(bin, program), `usr/bin/${program}`, architecture);
  }
  writeLauncher(join(bin, "rust-lld"), `usr/lib/llvm-${llvmVersion}/bin/lld`, architecture);
}

/**
 * Writes a script that starts an unpacked program with the unpacked shared libraries.
 * @param {string} file
 * @param {string} program Its path inside the toolchain.
 * @param {string} architecture Such as "x86_64-linux-gnu".
 */
function writeLauncher(file, program, architecture) {
  const script = `#!/bin/sh
toolchain="\${0%/*}/.."
libraries="$toolchain/usr/lib/${architecture}"
export LD_LIBRARY_PATH="$libraries\${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
exec "$toolchain/${program}" "$@"
`;
  fs.writeFileSync(file, script, { mode: 0o755 });
}

/**
 * Builds an empty crate with `-Zbuild-std`, and keeps the standard library that this compiles.
 * @param {string} toolchain
 * @param {string} crate
 */
function addWasmLibrary(toolchain, crate) {
  say("Compiling Rust's standard library for WebAssembly (about two minutes)");
  fs.mkdirSync(join(crate, "src"), { recursive: true });
  fs.writeFileSync(join(crate, "src/lib.rs"), "");
  const manifest = '[package]\nname = "empty"\nedition = "2021"\n\n[workspace]\n';
  fs.writeFileSync(join(crate, "Cargo.toml"), manifest);

  putOnPath(join(toolchain, "bin"));
  // Link-time optimisation needs the bitcode. The second flag hides the library's own dependencies.
  const flags = ["-Cembed-bitcode=yes", "-Zforce-unstable-if-unmarked"];
  const env = {
    ...process.env,
    RUSTC: join(toolchain, "bin/rustc"),
    RUSTC_BOOTSTRAP: "1",
    CARGO_TARGET_DIR: "target",
    CARGO_BUILD_BUILD_DIR: "target",
    CARGO_ENCODED_RUSTFLAGS: flags.join(FLAG_SEPARATOR),
  };
  const build = ["cargo", "build", "--release", "--target", WASM_TARGET];
  run([...build, "-Zbuild-std=std,panic_abort,test"], { cwd: crate, env });

  const built = join(crate, "target", WASM_TARGET, "release/deps");
  const library = join(toolchain, "usr/lib/rustlib", WASM_TARGET, "lib");
  fs.mkdirSync(library, { recursive: true });
  for (const file of fs.readdirSync(built)) {
    const isLibrary = file.endsWith(".rlib") || file.endsWith(".rmeta");
    if (isLibrary && !file.startsWith("libempty-")) {
      fs.copyFileSync(join(built, file), join(library, file));
    }
  }
}
