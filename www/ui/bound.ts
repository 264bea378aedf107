// Controls that edit the setup. A refusal shows beside the control, and the last good run goes on.

import type { Session } from "../run/session.ts";
import type { Scene } from "../scene/scene.ts";
import type { Outcome } from "./binding.ts";
import { type Choice, labelled } from "./choices.ts";
import { h, newId, setText } from "./dom.ts";
import { readNumber } from "./numbers.ts";

/** The place beside a control where its refusals show. */
export class RefusalLine {
  readonly element = h("p", { class: "refusal", role: "alert", id: newId() });
  readonly #control: HTMLElement;

  constructor(control: HTMLElement) {
    this.#control = control;
    control.setAttribute("aria-describedby", this.element.id);
  }

  get isShown(): boolean {
    return this.element.textContent !== "";
  }

  show(outcome: Outcome): void {
    setText(this.element, outcome instanceof Error ? outcome.message : "");
    if (this.#control.matches("input, textarea")) this.#control.ariaInvalid = String(this.isShown);
  }
}

/** Calls `settled` whenever no set-up is under way and the scene may have changed. */
export function whenSettled(session: Session, settled: (scene: Scene) => void): void {
  const check = () => {
    if (!session.stage.value) settled(session.scene.value);
  };
  session.state.subscribe(check);
  session.stage.subscribe(check);
}

/** A choice that follows the scene, and springs back if it is refused. */
export function boundChoice<T>(
  session: Session,
  make: (choose: (value: T) => void) => Choice<T>,
  read: (scene: Scene) => T | undefined,
  write: (value: T) => Promise<Outcome>,
): Choice<T> & { refusal: HTMLElement } {
  const choice = make(async (value) => refusal.show(await write(value)));
  const refusal = new RefusalLine(choice.element);
  whenSettled(session, (scene) => choice.show(read(scene)));
  session.stage.subscribe((stage) => stage && refusal.show("done"));
  return { ...choice, refusal: refusal.element };
}

export function numberInput(value = ""): HTMLInputElement {
  return h("input", { value, inputmode: "decimal", autocomplete: "off", spellcheck: "false" });
}

/** A number that follows the scene. What is refused stays in the box to be mended. */
export function boundNumber(
  session: Session,
  name: string,
  read: (scene: Scene) => number | undefined,
  write: (value: number) => Promise<Outcome>,
): HTMLElement {
  const input = numberInput();
  const refusal = new RefusalLine(input);
  const element = labelled(name, input, refusal.element);
  let [shown, opened]: [number | undefined, Scene?] = [undefined];
  function show(): void {
    [shown, opened] = [read(session.scene.value), session.state.value.opened];
    input.value = String(shown ?? "");
    element.hidden = shown === undefined;
    refusal.show("done");
  }
  async function send(): Promise<void> {
    try {
      const outcome = await write(readNumber(name, input.value));
      refusal.show(outcome);
      if (outcome === "cancelled") opened = undefined;
      if (outcome === "cancelled" && !session.stage.value) show();
    } catch (error) {
      refusal.show(error as Error);
    }
  }
  whenSettled(session, (scene) => {
    if (read(scene) !== shown || session.state.value.opened !== opened) show();
  });
  input.addEventListener("change", send);
  input.addEventListener("keydown", (event) => {
    if (event.key !== "Escape" || !refusal.isShown) return;
    event.stopPropagation();
    show();
  });
  return element;
}
