// Succeeds if there is a Rust that can build the project, and otherwise says what is wrong.

import { ensureRust } from "./lib/rust.js";
import { output, say } from "./lib/shell.js";

ensureRust();
say(output(["rustc", "--version"]));
