// npm run setup:debian

import { setUpDebianRust } from "./lib/debian-rust.js";
import { checkNode } from "./lib/node.js";

checkNode();
setUpDebianRust();
