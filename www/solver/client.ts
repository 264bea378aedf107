// Calls into a worker. Unlike a general library's, each call ends when the worker does.

import { signal } from "@preact/signals-core";
import { loadSolver } from "./module.ts";
import type { Complaint, Stage } from "./protocol.ts";
import type { Call, Calls, Reply } from "./worker.ts";
import SolverWorker from "./worker.ts?worker&inline";

/** The worker was stopped on purpose. */
export class Cancelled extends Error {}

/** The worker failed, and cannot go on. */
export class Died extends Error {}

/** The solver did not accept a call. The worker can go on. */
export class Refused extends Error {
  readonly complaint: Complaint;

  constructor(complaint: Complaint) {
    super(complaint.message);
    this.complaint = complaint;
  }
}

interface Answer {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

export class Solver {
  /** The stage that the latest set-up has reached. */
  readonly stage = signal<Stage>("starting");
  /** How much of the latest call is done, where the worker tells, from 0 to 1. */
  readonly share = signal(0);

  readonly #worker = new SolverWorker();
  readonly #ready: Promise<unknown>;
  /** The worker answers in the order in which it is asked. */
  readonly #awaited: Answer[] = [];
  /** Why the worker has ended. */
  #end: Error | undefined;

  constructor() {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.stop(new Died(event.message ?? "its worker could not start"));
    };
    this.#ready = loadSolver().then((module) => this.#send({ name: "load", args: [module] }));
    // A failure shows in the first call.
    this.#ready.catch(() => {});
  }

  /** Rejects with `Refused`, `Cancelled` or `Died`. */
  async call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    this.share.value = 0;
    await this.#ready;
    return (await this.#send({ name, args })) as ReturnType<Calls[Name]>;
  }

  /** Ends the worker at once, whatever it is doing. */
  stop(reason: Error = new Cancelled()): void {
    this.#end ??= reason;
    this.#worker.terminate();
    for (const answer of this.#awaited.splice(0)) answer.reject(this.#end);
  }

  #send(call: Call): Promise<unknown> {
    if (this.#end) return Promise.reject(this.#end);
    return new Promise((resolve, reject) => {
      this.#worker.postMessage(call);
      this.#awaited.push({ resolve, reject });
    });
  }

  #receive(reply: Reply): void {
    if (this.#end) return;
    switch (reply.kind) {
      case "stage":
        this.stage.value = reply.stage;
        break;
      case "share":
        this.share.value = reply.share;
        break;
      case "result":
        this.#awaited.shift()?.resolve(reply.result);
        break;
      case "refusal":
        this.#awaited.shift()?.reject(new Refused(reply.complaint));
        break;
      case "crash":
        this.stop(new Died(reply.message));
        break;
    }
  }
}
