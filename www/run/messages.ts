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

  /** Tells a fact after the one that is on show. */
  add(text: string): void {
    const before = this.#current.peek();
    this.tell(before?.kind === "fact" ? `${before.text} ${text}` : text);
  }

  complain(text: string): void {
    this.#current.value = { kind: "error", text };
  }

  /** Dismisses this text, and no other. */
  takeBack(text: string): void {
    if (this.#current.peek()?.text === text) this.dismiss();
  }

  dismiss(): void {
    this.#current.value = undefined;
  }
}
