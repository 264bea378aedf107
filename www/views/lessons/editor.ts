// The dialog that writes the card of the scene that runs. Each change shows on the card at once.

import { computed } from "@preact/signals-core";
import type { App } from "../../run/app.ts";
import type { OwnCourse } from "../../run/library.ts";
import { ASKED_FOR, possiblePlots } from "../../run/plots.ts";
import { isChanged } from "../../scene/edits/changes.ts";
import { findLesson } from "../../scene/lessons.ts";
import type { Scene } from "../../scene/scene.ts";
import { courseTitle } from "../../scene/stored/course.ts";
import { CONTROLS, PLOTS, type PlotName, TOOLS } from "../../scene/words/labels.ts";
import { checkbox, labelled, named, segments } from "../../ui/controls.ts";
import { dialog } from "../../ui/dialog.ts";
import { button, fold, h, hint } from "../../ui/dom.ts";
import { keysOf } from "../../ui/records.ts";
import { computedByValue } from "../../ui/signals.ts";
import { pictureOf } from "./gallery.ts";
import { sliderEditor } from "./slider-editor.ts";

const PLOTS_HELP =
  "The first that you tick is drawn largest. The greyed ones need something of the scene, such as a point or a line from Probe.";

interface EditorOptions {
  /** The field as it is now, for the gallery. */
  takePicture(): Promise<string | undefined>;
  /** Opens the dialog of a course. */
  arrange(course: OwnCourse): void;
  openSettings(): void;
}

/** Gives the function that opens the dialog. */
export function lessonEditor(app: App, options: EditorOptions): () => void {
  const { session, author, messages } = app;
  const boxes = {
    title: h("input", { dir: "auto" }),
    text: h("textarea", { dir: "auto", rows: 4 }),
    task: h("textarea", { dir: "auto", rows: 2 }),
  };
  for (const key of keysOf(boxes)) {
    boxes[key].addEventListener("input", () => author.write({ [key]: boxes[key].value }));
  }
  const sliders = sliderEditor(app, () => {
    element.close();
    options.openSettings();
  });
  const element = dialog(
    "Edit",
    labelled("Title", boxes.title),
    labelled("Text", boxes.text),
    labelled("Task", boxes.task),
    sliders.element,
    plotChoice(app),
    fold("Controls, tool and picture", ...furtherChoices(app, options)),
    h(
      "div",
      { class: "actions foot" },
      courseButtons(app, options),
      button("Done", () => element.close()),
    ),
  );
  // The browser's Back button may bring another scene, which the boxes are not meant for.
  session.opened.subscribe(() => element.close());
  let told = "";
  element.addEventListener("close", () => {
    const refusal = sliders.refusal();
    told = refusal ? `A change in Edit was refused. ${refusal}.` : "";
    if (told) messages.complain(told);
  });
  return () => {
    messages.takeBack(told);
    for (const key of keysOf(boxes)) boxes[key].value = author.card.value[key] ?? "";
    sliders.show();
    element.showModal();
  };
}

/** The list with or without one entry. A new one comes last. */
function toggled<T>(list: T[], entry: T, isIn: boolean): T[] {
  const others = list.filter((one) => one !== entry);
  return isIn ? [...others, entry] : others;
}

function plotChoice({ session, author }: App): HTMLElement {
  const possible = computed(() => {
    const run = session.run.value;
    return run ? possiblePlots(session.scene.value, run.info) : [];
  });
  const ticked = computed(() => {
    const usual: PlotName[] = ["energy", ...ASKED_FOR, "drift"];
    return (author.card.value.plots ?? usual).filter((name) => possible.value.includes(name));
  });
  const boxes = keysOf(PLOTS).map((name) => {
    const isTicked = () => ticked.value.includes(name);
    const label = () => (ticked.value[0] === name ? `${PLOTS[name]} (largest)` : PLOTS[name]);
    const set = (on: boolean) => author.write({ plots: toggled(ticked.value, name, on) });
    // A lesson keeps one plot at least.
    const isFixed = () => (isTicked() ? ticked.value.length === 1 : !possible.value.includes(name));
    return checkbox(label, isTicked, set, isFixed);
  });
  const group = h("div", { class: "checks", role: "group", "aria-label": "Plots" }, ...boxes);
  return h("div", {}, h("h3", {}, "Plots"), group, hint(PLOTS_HELP));
}

function furtherChoices({ author }: App, { takePicture }: EditorOptions): HTMLElement[] {
  const card = () => author.card.value;
  const inSight = () => card().controls ?? keysOf(CONTROLS);
  const controls = keysOf(CONTROLS).map((name) => {
    const set = (on: boolean) => author.write({ controls: toggled(inSight(), name, on) });
    return checkbox(CONTROLS[name], () => inSight().includes(name), set);
  });
  const group = { class: "row", role: "group", "aria-label": "Beside Play" };
  const tools = segments("Tool at the start", named(TOOLS), (tool) => author.write({ tool }));
  author.card.subscribe(({ tool = "poke" }) => tools.show(tool));
  const picture = computed(() => card().picture);
  const retake = async () => author.write({ picture: await takePicture() });
  return [
    labelled("Beside Play", h("div", group, ...controls)),
    labelled("Tool at the start", tools.element),
    checkbox(
      "Wait at t = 0 for Play",
      () => card().paused === true,
      (paused) => author.write({ paused }),
    ),
    h(
      "div",
      { class: "tile" },
      () => pictureOf({ picture: picture.value }),
      button("Take a new picture", retake),
    ),
  ];
}

/** Whether it is a built-in lesson's picture, and the scene has changed since. */
function isOutdated(picture: string, scene: Scene): boolean {
  const builtIn = findLesson(scene.lesson);
  return builtIn?.card.picture === picture && isChanged(scene, builtIn);
}

/** Gives a function that reads signals, and gives the buttons. */
function courseButtons({ session, library, author }: App, options: EditorOptions) {
  const own = computed(() => library.courseOf(session.scene.value));
  let isAdding = false;
  /** `place` is that among the courses. Beyond them, a new one starts. */
  async function add(place: number): Promise<void> {
    if (isAdding) return;
    isAdding = true;
    await session.settled();
    const { picture } = author.card.value;
    const taken =
      picture && !isOutdated(picture, session.scene.value) ? picture : await options.takePicture();
    author.add(library.courses.value[place], taken);
    isAdding = false;
    if (own.value) options.arrange(own.value);
  }
  const arranger = button(
    "Arrange or save the course",
    () => own.value && options.arrange(own.value),
    {
      class: "primary",
    },
  );
  // They are made again only when their words change, so that none is replaced under a press.
  const labels = computedByValue(() => {
    const courses = library.courses.value;
    const verb = own.value ? "Add a copy" : "Add";
    const last = courses.length > 0 ? "Start a new course" : "Add to a course";
    const names = [...courses.map((course) => `${verb} to “${courseTitle(course)}”`), last];
    return { names, isInCourse: own.value !== undefined };
  });
  return () => {
    const { names, isInCourse } = labels.value;
    const adders = names.map((name, place) => {
      return button(name, () => add(place), { class: place === 0 && !isInCourse && "primary" });
    });
    return isInCourse ? [arranger, ...adders] : adders;
  };
}
