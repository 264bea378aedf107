// The few commands of W3C WebDriver that the checks in Firefox and WebKit need. Playwright drives only
// its own builds of those browsers.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";

const HOST = "127.0.0.1";
/** The protocol's key for a reference to an element. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

/** It only ends a wait that hangs. In milliseconds. */
const PATIENCE = 180_000;
const PAUSE = 100;

/**
 * @param {string} what What is awaited, for the error.
 * @param {() => Promise<boolean>} hasHappened
 */
export async function waitUntil(what, hasHappened) {
  const deadline = Date.now() + PATIENCE;
  while (!(await hasHappened())) {
    assert(Date.now() < deadline, `waited in vain for ${what}`);
    await sleep(PAUSE);
  }
}

async function freePort() {
  const server = createServer().listen(0, HOST);
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}

/**
 * @param {"GET" | "POST" | "DELETE"} method
 * @param {string} address
 * @param {object} [parameters]
 */
async function request(method, address, parameters) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(address, { method, headers, body: JSON.stringify(parameters) });
  const { value } = await response.json();
  assert(response.ok, `${method} ${address}: ${value?.error}. ${value?.message}`);
  return value;
}

/**
 * Starts a driver and its browser, and ends both once `use` is done.
 * @param {string} program
 * @param {object} capabilities What tells the driver how to start the browser.
 * @param {(tab: Tab) => Promise<void>} use
 */
export async function withBrowser(program, capabilities, use) {
  const port = await freePort();
  const address = `http://${HOST}:${port}`;
  const flags = [`--host=${HOST}`, `--port=${port}`];
  const driver = spawn(program, flags, { stdio: ["ignore", "ignore", "inherit"] });
  try {
    await waitUntil(`${program} to listen`, async () => {
      assert.equal(driver.exitCode, null, `${program} has ended`);
      return (await request("GET", `${address}/status`).catch(() => undefined)) !== undefined;
    });
    const wishes = { capabilities: { alwaysMatch: capabilities } };
    const { sessionId } = await request("POST", `${address}/session`, wishes);
    const session = `${address}/session/${sessionId}`;
    await use(new Tab(session)).finally(() => request("DELETE", session));
  } finally {
    driver.kill();
  }
}

export class Tab {
  #session;

  /** @param {string} session The address of the browser's session. */
  constructor(session) {
    this.#session = session;
  }

  /**
   * @param {string} command
   * @param {object} parameters
   */
  send(command, parameters) {
    return request("POST", `${this.#session}/${command}`, parameters);
  }

  /**
   * @template T
   * @param {(...args: any[]) => T} script It runs in the page.
   * @param {unknown[]} args
   * @returns {Promise<T>}
   */
  evaluate(script, ...args) {
    return this.send("execute/sync", { script: `return (${script})(...arguments)`, args });
  }

  /**
   * @param {string} command
   * @param {object} parameters
   * @param {(...args: any[]) => unknown} find It runs in the page, and gives the element.
   * @param {unknown[]} args
   */
  async sendToElement(command, parameters, find, ...args) {
    const element = await this.evaluate(find, ...args);
    assert(element, `there is nothing to ${command} for ${args}`);
    return this.send(`element/${Reflect.get(element, ELEMENT)}/${command}`, parameters);
  }
}
