#!/usr/bin/env node
// Serves the page on loopback. The page is one file, so nothing else on disk can be reached.

import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { parseArgs } from "node:util";

const USAGE = `Usage: hodge-wave [--port <number>] [--open]

Serves the Hodge wave page to this computer alone.

  --port <number>  the port to use; by default 4173, or the next that is free
  --open           also open the page in the browser`;
const PAGE = new URL("../dist/index.html", import.meta.url);

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`hodge-wave: ${message}`);
  process.exit(1);
}

function readOptions() {
  try {
    return parseArgs({
      options: {
        port: { type: "string" },
        open: { type: "boolean" },
        help: { type: "boolean", short: "h" },
      },
    }).values;
  } catch (error) {
    return fail(`${error instanceof Error ? error.message : error}\n\n${USAGE}`);
  }
}

/** @param {string} url */
function openInBrowser(url) {
  const program = { darwin: "open", win32: "explorer" }[String(process.platform)] ?? "xdg-open";
  // Without a desktop there is nothing to open, and the printed address will do.
  spawn(program, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

const options = readOptions();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
let port = Number(options.port ?? 4173);
if (!/^\d+$/.test(options.port ?? "0") || port > 65535) {
  fail(`--port is "${options.port}"; it must be a whole number from 0 to 65535`);
}
const page = await readFile(PAGE).catch(() => fail("the page is not built; run npm run build"));

const server = createServer((request, response) => {
  const found = ["/", "/index.html", "/hodge-wave.html"].includes(request.url?.split("?")[0] ?? "");
  response.writeHead(found ? 200 : 404, { "Content-Type": "text/html; charset=utf-8" });
  response.end(found ? page : "Not found");
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== "EADDRINUSE") fail(error.message);
  if (options.port) fail(`port ${port} is in use; choose another with --port`);
  server.listen(++port, "127.0.0.1");
});
server.listen(port, "127.0.0.1", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  const url = `http://127.0.0.1:${address.port}/`;
  console.log(`Hodge wave is at ${url}\nCtrl+C stops it.`);
  if (options.open) openInBrowser(url);
});
