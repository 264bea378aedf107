// The one thing that the page has to tell the user now, such as why a file did not open.

import { type ReadonlySignal, signal } from "@preact/signals-core";

export interface Message {
  kind: "fact" | "error";
  text: string;
}

export class Messages {
  readonly #current = signal<Message | undefined>(undefined);
  readonly current: ReadonlySignal<Message | undefined> = this.#current;

  tell(text: string): void {
    this.#current.value = { kind: "fact", text };
  }

  complain(text: string): void {
    this.#current.value = { kind: "error", text };
  }

  dismiss(): void {
    this.#current.value = undefined;
  }
}
