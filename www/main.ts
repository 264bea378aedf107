// Puts the page together.

import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/figures.css";
import "./styles/dialogs.css";
import "./styles/narrow.css";
import "./styles/wide.css";
import "./styles/embed.css";
import { signal } from "@preact/signals-core";
import type { App } from "./run/app.ts";
import { Edits } from "./run/edits.ts";
import { Messages } from "./run/messages.ts";
import { FileOpener } from "./run/open.ts";
import { Player } from "./run/player.ts";
import { Session } from "./run/session.ts";
import { OPENING_SCENE } from "./scene/lessons.ts";
import { loadSolver } from "./solver/module.ts";
import { closeDialogs } from "./ui/dialog.ts";
import { h } from "./ui/dom.ts";
import { acceptDrops, type FileHandler } from "./ui/files.ts";
import { messageOf } from "./ui/text.ts";
import { startTheme } from "./ui/theme.ts";
import { fieldBar } from "./views/field/bar.ts";
import { FieldPanel } from "./views/field/panel.ts";
import { lessonCard } from "./views/lessons/card.ts";
import { lessonList } from "./views/lessons/list.ts";
import { masthead } from "./views/masthead/masthead.ts";
import { notices } from "./views/notices/notices.ts";
import { signs } from "./views/notices/signs.ts";
import { PlotPanel } from "./views/plots/panel.ts";
import { settings } from "./views/settings/panel.ts";
import { followAddress } from "./views/share/address.ts";
import { shareDialog } from "./views/share/dialog.ts";
import { Recorder } from "./views/share/video.ts";
import { convergenceDialog } from "./views/study/dialog.ts";
import { transport } from "./views/transport/transport.ts";

function start(): void {
  const messages = new Messages();
  const session = new Session(OPENING_SCENE, messages);
  const edits = new Edits(session);
  const opener = new FileOpener(session, edits, messages);
  const openFiles: FileHandler = (files) => {
    closeDialogs();
    opener.open(files);
  };
  const app: App = { session, edits, messages, openFiles, player: new Player(session, messages) };
  const [field, plots, settingsOpen] = [
    new FieldPanel(session, app.player),
    new PlotPanel(session, app.player),
    signal(false),
  ];
  const figures = {
    fields: () => field.figures().map((one) => [one]),
    plots: () => [plots.figures()],
  };
  const recorder = new Recorder(app, () => [...figures.fields(), plots.figures().slice(0, 2)]);
  field.putBelow(
    plots.belowPair,
    signs(session, app.player.share, recorder.sign),
    notices({ ...app, lacksSurface: field.lacksSurface }),
  );

  const dialogs = {
    Lessons: lessonList(session),
    Convergence: convergenceDialog(),
    Share: shareDialog(app, figures, recorder),
  };
  const bars = h(
    "div",
    { class: "bars" },
    fieldBar(session, app.player.frame),
    transport({ ...app, settingsAreOpen: settingsOpen }),
  );
  const side = h("div", { class: "side" }, plots.element, lessonCard(session));
  const main = h("main", {}, field.element, side, bars, settings({ ...app, isOpen: settingsOpen }));
  document.body.prepend(
    masthead(
      session,
      edits,
      Object.entries(dialogs).map(([name, open]) => ({ name, open })),
    ),
    main,
  );
  acceptDrops(openFiles);
  followAddress(session, messages);
}

startTheme();
loadSolver().then(start, (error) => {
  const needs = "It needs WebAssembly with SIMD: Chrome 111, Firefox 121, Safari 16.4 or later.";
  const text = `Hodge wave cannot start in this browser (${messageOf(error)}). ${needs}`;
  document.body.append(h("p", { class: "notice error", role: "alert" }, text));
});
