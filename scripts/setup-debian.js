// npm run setup:debian

import { setUpDebianRust } from "./lib/debian-rust.js";

setUpDebianRust();
