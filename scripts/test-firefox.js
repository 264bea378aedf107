// The wasm tests and the page in Firefox.

import { ensureFirefox } from "./lib/browsers.js";
import { build } from "./lib/build.js";
import { checkPage } from "./lib/page-checks.js";
import { say } from "./lib/shell.js";
import { ensureCargoProgram } from "./lib/tools.js";
import { testWasm } from "./lib/wasm-tests.js";
import { withBrowser } from "./lib/webdriver.js";

const GECKODRIVER_VERSION = "0.36.0";

build();
const binary = await ensureFirefox();
const driver = ensureCargoProgram("geckodriver", GECKODRIVER_VERSION);
testWasm(["--firefox", "--geckodriver", driver], { "moz:firefoxOptions": { binary } });
await withBrowser(driver, { "moz:firefoxOptions": { binary, args: ["-headless"] } }, checkPage);
say("Firefox passed");
