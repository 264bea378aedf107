// Checks the built page in WebKitGTK, on the display that scripts/test-webkit.js provides.

import { checkPage } from "./lib/page-checks.js";
import { withBrowser } from "./lib/webdriver.js";

await withBrowser("WebKitWebDriver", {}, checkPage);
