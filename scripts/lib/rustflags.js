// The compiler's flags for WebAssembly: the user's, and then the project's, which turn on SIMD.
//
// Cargo takes its flags from only the first of these that is set:
//
//   1. CARGO_ENCODED_RUSTFLAGS
//   2. RUSTFLAGS
//   3. the target's variable, joined with the target's flags in .cargo/config.toml
//   4. CARGO_BUILD_RUSTFLAGS
//
// So 1 and 2 would hide the project's flags, and the project's would hide 4.

import { findIn } from "./project.js";

/** It parts the flags in CARGO_ENCODED_RUSTFLAGS. */
export const FLAG_SEPARATOR = "\x1f";
const TARGET_VARIABLE = "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS";

/** @returns {string[]} */
function projectFlags() {
  return JSON.parse(findIn(".cargo/config.toml", /^rustflags = (\[.*\])/m));
}

/**
 * The environment for a cargo command that builds for WebAssembly.
 * @param {NodeJS.ProcessEnv} [given]
 * @returns {NodeJS.ProcessEnv}
 */
export function wasmEnvironment(given = process.env) {
  const env = { ...given };
  if (env.CARGO_ENCODED_RUSTFLAGS !== undefined) {
    const userFlags = env.CARGO_ENCODED_RUSTFLAGS.split(FLAG_SEPARATOR).filter(Boolean);
    env.CARGO_ENCODED_RUSTFLAGS = [...userFlags, ...projectFlags()].join(FLAG_SEPARATOR);
  } else if (env.RUSTFLAGS !== undefined) {
    env.RUSTFLAGS = [env.RUSTFLAGS, ...projectFlags()].join(" ");
  } else if (env[TARGET_VARIABLE] === undefined && env.CARGO_BUILD_RUSTFLAGS !== undefined) {
    env[TARGET_VARIABLE] = env.CARGO_BUILD_RUSTFLAGS;
  }
  return env;
}
