// The page in WebKitGTK, which has Safari's engine.

import { ensureWebKit } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { run, say } from "./lib/shell.js";

/** It has room for the viewport and the browser's bars. */
const SCREEN = "1920x1080x24";

build();
ensureWebKit();
// Under C.UTF-8 `navigator.language` is no valid tag. GTK would prefer a Wayland desktop to Xvfb.
const env = { ...process.env, LC_ALL: "C.UTF-8", GDK_BACKEND: "x11" };
const withoutDisplay = ["xvfb-run", "--auto-servernum", `--server-args=-screen 0 ${SCREEN}`];
run([...withoutDisplay, process.execPath, "scripts/check-webkit.js"], { env });
say("WebKit passed");
