// The dialog in which a course of the user's own is named, ordered and saved.

import type { App } from "../../run/app.ts";
import type { OwnCourse } from "../../run/library.ts";
import { titleOf } from "../../scene/card.ts";
import { canBeRestored } from "../../scene/edits/changes.ts";
import { toCourseFile } from "../../scene/file.ts";
import type { Course, Lesson } from "../../scene/scene.ts";
import { strandedSliders } from "../../scene/stored/card.ts";
import { courseTitle, storedCourse } from "../../scene/stored/course.ts";
import { labelled } from "../../ui/controls.ts";
import { closeDialogs, dialog } from "../../ui/dialog.ts";
import { button, closeButton, h, hint, setChildren, setText } from "../../ui/dom.ts";
import { iconButton } from "../../ui/icon.ts";
import { pageWith } from "../../ui/page-copy.ts";
import { save } from "../../ui/save.ts";
import { pictureOf } from "./gallery.ts";

const HELP =
  "To add a lesson, open any lesson or scene, press Edit on its card, and then press Add. Each lesson is saved as you last left it.";
const WEB_PAGE = "The web page is one file that opens on this course, with no network.";
/** So many characters of a title go into the name of its file. */
const LONGEST_NAME = 40;

/** Gives the function that opens the dialog on a course. */
export function courseDialog({ library, author }: App): (course: OwnCourse) => void {
  /** Its place among the courses. Each change makes the course itself a new object. */
  let place = 0;
  const current = () => library.courses.value[place];
  function arrange(change: Partial<OwnCourse>): void {
    const course = current();
    if (course) author.arrange(course, change);
  }

  const title = h("input", { dir: "auto", placeholder: courseTitle({ title: "" }) });
  title.addEventListener("input", () => arrange({ title: title.value }));
  const list = h("ol");
  const status = h("p", { role: "status" });

  /** The focus follows the lesson to the button of that name, or else stays in the list. */
  function reorder(lessonKeys: string[], index: number, name: string): void {
    arrange({ lessonKeys });
    if (lessonKeys.length === 0) {
      element.close();
      return;
    }
    showLessons();
    const row = list.children[Math.min(index, lessonKeys.length - 1)];
    const same = row?.querySelector<HTMLElement>(`[title="${name}"]:enabled`);
    (same ?? row?.querySelector<HTMLElement>("button:enabled"))?.focus();
  }
  function row(lesson: Lesson, index: number, lessonKeys: string[]): HTMLElement {
    const { card } = lesson;
    const name = titleOf(card);
    const without = lessonKeys.toSpliced(index, 1);
    function mover(direction: "Move up" | "Move down", to: number): HTMLElement {
      const moved = without.toSpliced(to, 0, ...lessonKeys.slice(index, index + 1));
      const attributes = { "aria-label": `${direction}: ${name}`, disabled: !lessonKeys[to] };
      return iconButton(direction, () => reorder(moved, to, direction), attributes);
    }
    const remover = closeButton(`Remove: ${name}`, () => {
      reorder(without, index, "");
      setText(status, `“${name}” has left the course. You can still open it from Lessons.`);
    });
    function restore(): void {
      library.restore(lesson);
      reorder(lessonKeys, index, "");
    }
    const restorer = button("Restore", restore, { class: "quiet" });
    const note = canBeRestored(lesson) && h("small", {}, "Changed since its last Edit. ", restorer);
    const caption = h("span", { dir: "auto" }, `${index + 1}. ${name}`, note);
    const movers = [mover("Move up", index - 1), mover("Move down", index + 1)];
    return h("li", { class: "tile" }, pictureOf(card), caption, ...movers, remover);
  }
  function showLessons(): void {
    const course = current();
    const lessons = course ? library.contentsOf(course).lessons : [];
    setChildren(
      list,
      ...lessons.map((lesson, index) => row(lesson, index, course?.lessonKeys ?? [])),
    );
  }

  function saver(label: string, ending: "html" | "json", write: (course: Course) => string) {
    function saveFile(course: Course): void {
      save(fileName(course.title), ending, write(course));
      setText(status, ["Saved.", ...omissions(course)].join(" "));
    }
    function act(): void {
      const course = current();
      if (course) author.save(course, saveFile);
    }
    return button(label, act, { class: ending === "html" && "primary" });
  }
  const element = dialog(
    "Course",
    labelled("Title of the course", title),
    list,
    hint(HELP),
    h(
      "div",
      { class: "actions" },
      saver("Save as a web page", "html", (course) =>
        pageWith(courseTitle(course), storedCourse(course)),
      ),
      saver("Save as a file", "json", toCourseFile),
    ),
    hint(WEB_PAGE),
    status,
  );
  return (course) => {
    place = library.courses.value.indexOf(course);
    title.value = course.title;
    setText(status, "");
    showLessons();
    closeDialogs();
    element.showModal();
  };
}

function fileName(title: string): string {
  const words = title
    .slice(0, LONGEST_NAME)
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("-") ?? "course";
}

function omissions({ lessons }: Course): string[] {
  return lessons.flatMap((lesson, index) => {
    return strandedSliders(lesson).map((name) => {
      return `Lesson ${index + 1} has no slider for ${name}, which is no longer a defined number.`;
    });
  });
}
