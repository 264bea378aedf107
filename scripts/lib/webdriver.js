// The few commands of W3C WebDriver that the WebKit run needs. Neither Playwright nor Puppeteer
// speaks that protocol.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { waitUntil } from "./wait.js";

const HOST = "127.0.0.1";
/** The protocol's key for a reference to an element. */
const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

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
  const response = await fetch(address, { method, body: JSON.stringify(parameters) });
  const { value } = await response.json();
  if (!response.ok) {
    throw new Error(`${method} ${address}: ${value.error}. ${value.message}`);
  }
  return value;
}

export class WebDriver {
  #program;
  /** @type {import("node:child_process").ChildProcess | undefined} */
  #process;
  /** @type {string | undefined} The address of the browser's session. */
  #session;

  /** @param {string} program */
  constructor(program) {
    this.#program = program;
  }

  /**
   * Starts the driver and its browser.
   * @returns {Promise<{ browserVersion: string }>}
   */
  async start() {
    const port = await freePort();
    const address = `http://${HOST}:${port}`;
    const flags = [`--host=${HOST}`, `--port=${port}`];
    const driver = spawn(this.#program, flags, { stdio: ["ignore", "ignore", "inherit"] });
    this.#process = driver;
    await waitUntil(`${this.#program} to listen`, async () => {
      assert.equal(driver.exitCode, null, `${this.#program} has ended`);
      const status = await request("GET", `${address}/status`).catch(() => undefined);
      return status !== undefined;
    });
    const created = await request("POST", `${address}/session`, { capabilities: {} });
    this.#session = `${address}/session/${created.sessionId}`;
    return created.capabilities;
  }

  async stop() {
    try {
      if (this.#session) {
        await request("DELETE", this.#session);
      }
    } finally {
      this.#process?.kill();
    }
  }

  /**
   * @param {string} command
   * @param {object} parameters
   */
  send(command, parameters) {
    return request("POST", `${this.#session}/${command}`, parameters);
  }

  /**
   * @param {(...args: any[]) => unknown} script It runs in the page.
   * @param {unknown[]} args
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
    return this.send(`element/${element[ELEMENT]}/${command}`, parameters);
  }
}
