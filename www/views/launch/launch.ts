// Starts the page once the solver is loaded, or says why it cannot.

import { loadSolver } from "../../solver/module.ts";
import { h } from "../../ui/dom.ts";
import { messageOf } from "../../ui/text.ts";

export function launch(start: () => void): void {
  loadSolver().then(start, sayItCannotStart);
}

function sayItCannotStart(error: unknown): void {
  const needs = "It needs WebAssembly with SIMD: Chrome 111, Firefox 121, Safari 16.4 or later.";
  const text = `Hodge wave cannot start in this browser (${messageOf(error)}). ${needs}`;
  document.body.append(h("p", { class: "notice error", role: "alert" }, text));
}
