// A phone or a tablet may close the tab well below the solver's limit of memory, and without a word.
// So there the page asks before a large set-up.

import { Solver } from "../../solver/client.ts";
import { MEGABYTES_WITHOUT_ASKING } from "../../solver/memory.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, h } from "../../ui/dom.ts";
import { roundToDigits } from "../../ui/numbers.ts";

/** Once a size is agreed to, a set-up that is larger by less than this factor needs no question. */
const LEEWAY = 1.1;

export function askBeforeLargeSetups(): void {
  if (!matchMedia("(pointer: coarse)").matches) return;
  let allowed = MEGABYTES_WITHOUT_ASKING;
  Solver.objection = async (megabytes, ended) => {
    if (megabytes <= allowed) return undefined;
    const memory = `${roundToDigits(megabytes, 2).toLocaleString("en")} MB of memory`;
    if (!(await ask(memory, ended))) {
      return `it may need ${memory}, and you chose not to set it up`;
    }
    allowed = Math.max(allowed, LEEWAY * megabytes);
    return undefined;
  };
}

/** Gives whether the user agrees. The question goes away if the set-up has `ended` meanwhile. */
function ask(memory: string, ended: AbortSignal): Promise<boolean> {
  const risk =
    "A phone or a tablet may close the tab for that, and what is not saved would be lost.";
  const element = dialog(
    "A large set-up",
    h("p", {}, `This may need ${memory}. ${risk} Fewer cells or a lower degree need less.`),
    h(
      "div",
      { class: "actions" },
      button("Do not set it up", () => element.close(), { class: "primary", autofocus: true }),
      button("Set it up anyway", () => element.close("agreed")),
    ),
  );
  ended.addEventListener("abort", () => element.close());
  element.showModal();
  return new Promise((resolve) => {
    element.addEventListener("close", () => {
      element.remove();
      resolve(element.returnValue === "agreed");
    });
  });
}
