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
import { acceptDrops } from "./run/open.ts";
import { Player } from "./run/player.ts";
import { Session } from "./run/session.ts";
import { OPENING_SCENE } from "./scene/lessons.ts";
import { loadSolver } from "./solver/module.ts";
import { h } from "./ui/dom.ts";
import { messageOf } from "./ui/text.ts";
import { startTheme } from "./ui/theme.ts";
import { fieldBar } from "./views/field/bar.ts";
import { FieldPanel } from "./views/field/panel.ts";
import { lessonCard, lessonList } from "./views/lessons/card.ts";
import { masthead } from "./views/masthead/masthead.ts";
import { notices, signs } from "./views/notices/notices.ts";
import { PlotPanel } from "./views/plots/panel.ts";
import { settings } from "./views/settings/panel.ts";
import { followAddress } from "./views/share/address.ts";
import { shareDialog } from "./views/share/dialog.ts";
import { Recorder } from "./views/share/video.ts";
import { convergenceDialog } from "./views/study/dialog.ts";
import { transport } from "./views/transport/transport.ts";

function start(): void {
  const session = new Session(OPENING_SCENE);
  const app: App = { session, edits: new Edits(session), player: new Player(session) };
  const [field, plots, settingsOpen] = [new FieldPanel(app), new PlotPanel(app), signal(false)];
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
