// Puts the page together, and is the only file that knows more than one view. State flows one way:
// controls → scene → worker → frame → views.

import "./styles/index.css";
import { signal } from "@preact/signals-core";
import { App } from "./run/app.ts";
import { recallScenes, saveScenesOnLeaving } from "./run/reload.ts";
import { whenReady } from "./run/when-ready.ts";
import { asksToEmbed } from "./scene/link.ts";
import { h } from "./ui/dom.ts";
import { acceptDrops } from "./ui/files.ts";
import { nextChange } from "./ui/signals.ts";
import { startTheme } from "./ui/theme.ts";
import { followAddress } from "./views/address/address.ts";
import { equationLine } from "./views/equation/line.ts";
import { fieldBar } from "./views/field/bars/view-bar.ts";
import { fieldPanel } from "./views/field/panel.ts";
import { modeThumbnail, thumbnail } from "./views/field/stills/thumbnail.ts";
import { launch } from "./views/launch/launch.ts";
import { lessonCard } from "./views/lessons/card.ts";
import { lessonGallery } from "./views/lessons/gallery.ts";
import { masthead } from "./views/masthead/masthead.ts";
import { modeGallery } from "./views/modes/dialog.ts";
import { notices } from "./views/notices/notices.ts";
import { signs } from "./views/notices/signs.ts";
import { plotPanel } from "./views/plots/panel.ts";
import { settings } from "./views/settings/panel.ts";
import { shareDialog } from "./views/share/dialog.ts";
import { videoRecorder } from "./views/share/video.ts";
import { convergenceDialog } from "./views/study/dialog.ts";
import { transport } from "./views/transport/transport.ts";

async function start(): Promise<void> {
  const app = new App();
  const { session, course, player } = app;

  // An embed shares the tab's storage with its host and with other embeds, and has nothing to keep.
  const keepsScenes = !asksToEmbed(location.hash);
  const hasRecalled = keepsScenes && recallScenes(session, course);
  if (keepsScenes) saveScenesOnLeaving(session, course);
  followAddress(app, hasRecalled);
  // The worker gets its scene first, and sets it up while the views are made.
  if (!session.isBusy.value) await nextChange(session.isBusy);

  const settingsAreOpen = signal(false);

  const field = fieldPanel(app);
  const plots = plotPanel(app);
  const figures = { fields: field, plots };
  const recorder = videoRecorder(app, figures);
  field.element.append(
    signs(session, player.share, recorder.sign),
    notices({ ...app, lacksWebGl: field.lacksWebGl }),
  );

  const dialogsOfScene = [
    { name: "Modes", open: modeGallery(app, modeThumbnail) },
    { name: "Convergence", open: convergenceDialog(session, course) },
    { name: "Share", open: shareDialog(app, figures, recorder.start) },
  ];
  const top = masthead(app, [
    { name: "Lessons", open: lessonGallery(app, thumbnail) },
    ...dialogsOfScene.map((dialog) => ({ ...dialog, open: whenReady(session, dialog) })),
  ]);
  const main = h(
    "main",
    {},
    equationLine(app),
    field.element,
    plots.element,
    lessonCard(app),
    h("div", { class: "bars" }, fieldBar(app), transport(app, settingsAreOpen)),
    settings(app, settingsAreOpen),
  );
  document.body.prepend(top, main);
  // On a phone, a lesson that is opened from further down would play out of sight.
  session.opened.subscribe(() => scrollTo(0, 0));

  acceptDrops(app.openFiles);
}

startTheme();
launch(start);
