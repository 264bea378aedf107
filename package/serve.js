#!/usr/bin/env node
// Serves the page on loopback. The page is one file, so nothing else on disk can be reached.

import { spawn } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { parseArgs } from "node:util";

const HOST = "127.0.0.1";
const DEFAULT_PORT = 4173;
const HIGHEST_PORT = 65535;
const PAGE_PATHS = ["/", "/index.html", "/hodge-wave.html"];

const USAGE = `Usage: hodge-wave [--port <number>] [--open]
       hodge-wave run <scene.json> --until <time>    write a run's energies and fields
       hodge-wave modes <scene.json>                 print the lowest frequencies
       hodge-wave matrices <scene.json>              write the matrices

Each of those three has its own --help. Without one, it serves the Hodge wave page to this
computer alone.

  --port <number>  the port to use; by default ${DEFAULT_PORT}, or the next that is free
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

/** @param {string | undefined} text What follows --port. */
function readPort(text) {
  if (text === undefined) {
    return DEFAULT_PORT;
  }
  if (!/^\d+$/.test(text) || Number(text) > HIGHEST_PORT) {
    fail(`--port is "${text}"; it must be a whole number from 0 to ${HIGHEST_PORT}`);
  }
  return Number(text);
}

async function readPage() {
  try {
    return await readFile(PAGE);
  } catch {
    return fail("the page is not built; run npm run build");
  }
}

/** The program that opens an address in the user's browser. */
function opener() {
  switch (process.platform) {
    case "darwin":
      return "open";
    case "win32":
      return "explorer";
    default:
      return "xdg-open";
  }
}

/** @param {string} url */
function openInBrowser(url) {
  const child = spawn(opener(), [url], { stdio: "ignore", detached: true });
  // Without a desktop there is nothing to open, and the printed address will do.
  child.on("error", () => {});
  child.unref();
}

const options = readOptions();
if (options.help) {
  console.log(USAGE);
  process.exit(0);
}
let port = readPort(options.port);
const page = await readPage();

const server = createServer((request, response) => {
  const [path = ""] = (request.url ?? "").split("?");
  response.setHeader("Content-Type", "text/html; charset=utf-8");
  if (PAGE_PATHS.includes(path)) {
    response.end(page);
  } else {
    response.statusCode = 404;
    response.end("Not found");
  }
});
server.on("error", (/** @type {NodeJS.ErrnoException} */ error) => {
  if (error.code !== "EADDRINUSE") {
    fail(error.message);
  }
  if (options.port !== undefined) {
    fail(`port ${port} is in use; choose another with --port`);
  }
  port += 1;
  server.listen(port, HOST);
});
server.on("listening", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  const url = `http://${HOST}:${address.port}/`;
  console.log(`Hodge wave is at ${url}\nCtrl+C stops it.`);
  if (options.open) {
    openInBrowser(url);
  }
});
server.listen(port, HOST);
