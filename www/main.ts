// Puts the page together, and is the only file that knows more than one view. State flows one way:
// controls → scene → worker → frame → views.

import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/figures.css";
import "./styles/drawing.css";
import "./styles/dialogs.css";
import "./styles/lessons.css";
import "./styles/modes.css";
import "./styles/columns.css";
import "./styles/stacked.css";
import "./styles/tight.css";
import "./styles/embed.css";
import { signal } from "@preact/signals-core";
import { Course } from "./run/course.ts";
import { Drafts } from "./run/drafts.ts";
import { Edits } from "./run/edits.ts";
import { Messages } from "./run/messages.ts";
import { FileOpener } from "./run/open.ts";
import { Player } from "./run/player.ts";
import { recallScenes, saveScenesOnLeaving } from "./run/reload.ts";
import { Session } from "./run/session.ts";
import { whenReady } from "./run/when-ready.ts";
import { OPENING_SCENE } from "./scene/lessons.ts";
import { asksToEmbed } from "./scene/link.ts";
import { closeDialogs } from "./ui/dialog.ts";
import { h } from "./ui/dom.ts";
import { acceptDrops } from "./ui/files.ts";
import { startTheme } from "./ui/theme.ts";
import { AddressBar } from "./views/address/address.ts";
import { equationLine } from "./views/equation/line.ts";
import { fieldBar } from "./views/field/bars/view-bar.ts";
import { Sketcher } from "./views/field/input/sketcher.ts";
import { FieldPanel } from "./views/field/panel.ts";
import { modeThumbnail, thumbnail } from "./views/field/stills/thumbnail.ts";
import { launch } from "./views/launch/launch.ts";
import { lessonCard } from "./views/lessons/card.ts";
import { lessonGallery } from "./views/lessons/gallery.ts";
import { masthead } from "./views/masthead/masthead.ts";
import { modeGallery } from "./views/modes/dialog.ts";
import { notices } from "./views/notices/notices.ts";
import { signs } from "./views/notices/signs.ts";
import { PlotPanel } from "./views/plots/panel.ts";
import { settings } from "./views/settings/panel.ts";
import { shareDialog } from "./views/share/dialog.ts";
import { Recorder } from "./views/share/video.ts";
import { convergenceDialog } from "./views/study/dialog.ts";
import { transport } from "./views/transport/transport.ts";

function start(): void {
  const messages = new Messages();
  const session = new Session(OPENING_SCENE, messages);
  const drafts = new Drafts();
  const edits = new Edits(session, drafts, messages);
  const course = new Course(session, messages);
  const player = new Player(session, messages);
  const fileOpener = new FileOpener(session, edits, course, messages);
  const settingsAreOpen = signal(false);
  function openFiles(files: File[]): void {
    // A dialog would cover the new scene, or the message that says why there is none.
    closeDialogs();
    fileOpener.open(files);
  }

  async function swing(mode: number): Promise<void> {
    if ((await edits.swing(mode)) === "done") player.play();
  }

  const field = new FieldPanel(session, player, new Sketcher(session, edits, messages));
  const plots = new PlotPanel(session, edits, player);
  const figures = { fields: field, plots };
  const recorder = new Recorder(figures, player, messages);
  field.putBelow(
    signs(session, player.share, recorder.sign),
    notices({ session, player, messages, lacksWebGl: field.lacksWebGl }),
  );

  const dialogsOfScene = [
    { name: "Modes", open: modeGallery({ session, swing, pictureOf: modeThumbnail }) },
    { name: "Convergence", open: convergenceDialog(session, course) },
    { name: "Share", open: shareDialog({ session, drafts, figures, recorder, openFiles }) },
  ];
  const top = masthead(session, edits, [
    { name: "Lessons", open: lessonGallery({ session, course, pictureOf: thumbnail }) },
    ...dialogsOfScene.map((dialog) => ({ ...dialog, open: whenReady(session, dialog) })),
  ]);
  const equation = equationLine(session, player);
  const card = lessonCard({ session, edits, course, player });
  const bars = h(
    "div",
    { class: "bars" },
    fieldBar(session, player.frame),
    transport({ session, edits, player, settingsAreOpen }),
  );
  const settingsPanel = settings({
    session,
    edits,
    drafts,
    messages,
    openFiles,
    isOpen: settingsAreOpen,
  });
  const main = h("main", {}, equation, field.element, plots.element, card, bars, settingsPanel);
  document.body.prepend(top, main);
  // On a phone, a lesson that is opened from further down would play out of sight.
  session.opened.subscribe(() => scrollTo(0, 0));

  acceptDrops(openFiles);
  // An embed shares the tab's storage with its host and with other embeds, and has nothing to keep.
  const keepsScenes = !asksToEmbed(location.hash);
  const hasRecalled = keepsScenes && recallScenes(session, course);
  if (keepsScenes) saveScenesOnLeaving(session, course);
  new AddressBar(session, course, messages).start(hasRecalled);
}

startTheme();
launch(start);
