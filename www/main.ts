// Puts the page together.

import "./styles/base.css";
import "./styles/controls.css";
import "./styles/layout.css";
import "./styles/figures.css";
import "./styles/dialogs.css";
import "./styles/narrow.css";
import "./styles/wide.css";
import "./styles/embed.css";
import type { App } from "./app.ts";
import { Cell } from "./cell.ts";
import { masthead } from "./controls/masthead.ts";
import { notices, signs } from "./controls/notices.ts";
import { settings } from "./controls/settings.ts";
import { transport } from "./controls/transport.ts";
import { h } from "./dom.ts";
import { fieldBar } from "./field/bar.ts";
import { FieldPanel } from "./field/panel.ts";
import { OPENING_SCENE } from "./lessons/lessons.ts";
import { lessonCard, lessonList } from "./lessons/views.ts";
import { PlotPanel } from "./plots/panel.ts";
import { Edits } from "./run/edits.ts";
import { Player } from "./run/player.ts";
import { Session } from "./run/session.ts";
import { followAddress } from "./share/address.ts";
import { shareDialog } from "./share/dialog.ts";
import { acceptDrops } from "./share/open.ts";
import { Recorder } from "./share/video.ts";
import { loadSolver } from "./solver/module.ts";
import { convergenceDialog } from "./study/dialog.ts";
import { messageOf } from "./text.ts";
import { startTheme } from "./theme.ts";

function start(): void {
  const session = new Session(OPENING_SCENE);
  const app: App = { session, edits: new Edits(session), player: new Player(session) };
  const [field, plots, settingsOpen] = [new FieldPanel(app), new PlotPanel(app), new Cell(false)];
  const figures = {
    fields: () => field.figures().map((one) => [one]),
    plots: () => [plots.figures()],
  };
  const recorder = new Recorder(app, () => [...figures.fields(), plots.figures().slice(0, 2)]);
  field.element.append(
    plots.belowPair,
    signs(app, recorder.sign),
    notices(app, field.lacksSurface),
  );

  const dialogs = {
    Lessons: lessonList(app),
    Convergence: convergenceDialog(),
    Share: shareDialog(app, figures, recorder),
  };
  const bars = h("div", { class: "bars" }, fieldBar(app), transport(app, settingsOpen));
  const side = h("div", { class: "side" }, plots.element, lessonCard(app));
  const main = h("main", {}, field.element, side, bars, settings(app, settingsOpen));
  document.body.prepend(masthead(app, dialogs), main);
  acceptDrops(app);
  followAddress(session);
}

startTheme();
loadSolver().then(start, (error) => {
  const needs = "It needs WebAssembly with SIMD: Chrome 111, Firefox 121, Safari 16.4 or later.";
  const text = `Hodge wave cannot start in this browser (${messageOf(error)}). ${needs}`;
  document.body.append(h("p", { class: "notice error", role: "alert" }, text));
});
