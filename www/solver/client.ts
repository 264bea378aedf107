// Calls into a worker. Unlike a general library's, each call ends when the worker does.

import { loadSolver } from "./module.ts";
import type { Calls, Progress, Reply } from "./worker.ts";
import SolverWorker from "./worker.ts?worker&inline";

/** The worker was stopped on purpose. */
export class Cancelled extends Error {}
/** The worker failed, and cannot go on. */
export class Died extends Error {}

export class Solver {
  onProgress: (progress: Progress) => void = () => {};
  readonly #worker = new SolverWorker();
  readonly #ready: Promise<unknown>;
  /** The worker answers in the order in which it is asked. */
  readonly #waiting: { resolve: (result: unknown) => void; reject: (error: Error) => void }[] = [];
  #ended: Error | undefined;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stop(new Died(event.message ?? "its worker could not start"));
    };
    this.#ready = loadSolver().then((module) => this.#send("load", [module]));
    // A failure shows in the first call.
    this.#ready.catch(() => {});
  }

  async call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    await this.#ready;
    return (await this.#send(name, args)) as ReturnType<Calls[Name]>;
  }

  /** Ends the worker at once, whatever it is doing. */
  stop(reason: Error = new Cancelled()): void {
    this.#ended ??= reason;
    this.#worker.terminate();
    for (const { reject } of this.#waiting.splice(0)) reject(this.#ended);
  }

  #send(name: keyof Calls, args: unknown[]): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#ended) throw this.#ended;
      this.#worker.postMessage({ name, args });
      this.#waiting.push({ resolve, reject });
    });
  }

  #receive(reply: Reply): void {
    if (this.#ended) return;
    if ("progress" in reply) this.onProgress(reply.progress);
    else if ("result" in reply) this.#waiting.shift()?.resolve(reply.result);
    else if (reply.isFatal) this.stop(new Died(reply.fault.message));
    else this.#waiting.shift()?.reject(Object.assign(new Error(), reply.fault));
  }
}
