// Calls into a worker. Unlike a general library's, each call ends when the worker does.

import { computed, signal } from "@preact/signals-core";
import { setsUp } from "./memory.ts";
import { loadSolver } from "./module.ts";
import { type Complaint, STAGES, type Stage } from "./protocol.ts";
import type { Call, Calls, Reply } from "./worker.ts";
import SolverWorker from "./worker.ts?worker&inline";

/** The worker was stopped on purpose. */
export class Cancelled extends Error {}

/** The worker failed, and cannot go on. */
export class Died extends Error {}

/** The worker never came to life, so no scene is to blame. */
export class NeverStarted extends Error {
  constructor(cause: string) {
    super(`the solver's worker did not start (${cause})`);
  }
}

/** The solver did not accept a call. The worker can go on. */
export class Refused extends Error {
  readonly complaint: Complaint;

  constructor(complaint: Complaint) {
    super(complaint.message);
    this.complaint = complaint;
  }
}

/** A browser gives no reason when it turns a worker's script away. */
const TURNED_AWAY = "most likely this site's Content-Security-Policy forbids blob: workers";
const UNTRUSTED = "this site's Content-Security-Policy must not require Trusted Types";

interface Answer {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

/** Gives the reason not to set up a run of so much memory, if there is one. */
type Objection = (megabytes: number, ended: AbortSignal) => Promise<string | undefined>;

export class Solver {
  /** If there is one, every set-up waits for it. */
  static objection: Objection | undefined;
  static #spare: Solver | undefined;

  /** Starts a worker for the next `take`, and waits until it has loaded the solver. */
  static prepare(): Promise<void> {
    Solver.#spare = new Solver();
    return Solver.#spare.ready;
  }

  /** The prepared solver if there is one, or else a new one. */
  static take(): Solver {
    const solver = Solver.#spare ?? new Solver();
    Solver.#spare = undefined;
    return solver;
  }

  /** The stage that the latest set-up has reached. */
  readonly stage = signal<Stage>("starting");
  /** How much of the latest call is done, where the worker tells, from 0 to 1. */
  readonly share = signal(0);

  /** How far the latest set-up has come, from 0 to 1. */
  readonly progress = computed(() => {
    // Only the search for modes tells its share. Any other stage under way counts as half done.
    const share = this.stage.value === "modes" ? this.share.value : 0.5;
    return (STAGES[this.stage.value] + share) / Object.keys(STAGES).length;
  });

  /** Resolves once the worker has loaded the solver. */
  readonly ready: Promise<void>;

  /** Absent if the browser refused to make it. */
  readonly #worker: Worker | undefined;
  /** The worker answers in the order in which it is asked. */
  readonly #awaited: Answer[] = [];
  #hasStarted = false;
  /** Why the worker has ended. */
  #end: Error | undefined;
  readonly #ending = new AbortController();

  constructor() {
    try {
      this.#worker = new SolverWorker();
      this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => this.#receive(data);
      this.#worker.onerror = (event) => {
        event.preventDefault();
        this.#fail(event.message);
      };
    } catch (error) {
      // The address is a string, which only Trusted Types make the wrong type.
      this.stop(new NeverStarted(error instanceof TypeError ? UNTRUSTED : TURNED_AWAY));
    }
    this.ready = this.#load();
    // A failure shows in the first call.
    this.ready.catch(() => {});
  }

  /** Rejects with `Refused`, `Cancelled`, `Died` or `NeverStarted`. */
  async call<Name extends keyof Calls>(
    name: Name,
    ...args: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    this.share.value = 0;
    await this.ready;
    if (Solver.objection && setsUp(name)) {
      const megabytes = await this.call("megabytes", name, args);
      const reason = await Solver.objection(megabytes, this.#ending.signal);
      if (reason) throw this.#end ?? new Refused({ message: reason, reason });
    }
    return (await this.#send({ name, args })) as ReturnType<Calls[Name]>;
  }

  /** Ends the worker at once, whatever it is doing. */
  stop(reason: Error = new Cancelled()): void {
    this.#end ??= reason;
    this.#worker?.terminate();
    this.#ending.abort();
    for (const answer of this.#awaited.splice(0)) answer.reject(this.#end);
  }

  async #load(): Promise<void> {
    await this.#send({ name: "load", args: [await loadSolver()] });
    this.#hasStarted = true;
  }

  #fail(cause: string | undefined): void {
    if (this.#hasStarted) this.stop(new Died(cause || "the browser gave no reason"));
    else this.stop(new NeverStarted(cause || TURNED_AWAY));
  }

  #send(call: Call): Promise<unknown> {
    if (this.#end) return Promise.reject(this.#end);
    return new Promise((resolve, reject) => {
      this.#worker?.postMessage(call);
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
        this.#fail(reply.message);
        break;
    }
  }
}
