// Buttons whose work can fail, with one line under them that says how it went.

import { Cancelled } from "../../solver/client.ts";
import { button, h, setText } from "../../ui/dom.ts";
import { messageOf } from "../../ui/text.ts";

export class Actions {
  readonly status = h("p", { class: "hint", role: "status" });

  say(text: string): void {
    setText(this.status, text);
  }

  button(label: string, act: () => void | Promise<void>): HTMLButtonElement {
    return button(label, async () => {
      this.say("");
      try {
        await act();
      } catch (error) {
        const cause = error instanceof Cancelled ? "the scene changed meanwhile" : messageOf(error);
        this.say(`That failed: ${cause}.`);
      }
    });
  }
}
