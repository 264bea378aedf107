// Succeeds if there is a Rust that can build the project, and otherwise says what is wrong.

import { checkNode } from "./lib/node.js";
import { ensureRust } from "./lib/rust.js";
import { output, say } from "./lib/shell.js";

checkNode();
ensureRust();
say(output(["rustc", "--version"]));
