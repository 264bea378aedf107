// Puts the page together, and is the only file that knows more than one view. State flows one way:
// controls → scene → worker → frame → views.

import "./styles/index.css";
import { signal } from "@preact/signals-core";
import { App } from "./run/app.ts";
import { recallScenes, saveScenesOnLeaving } from "./run/reload.ts";
import { whenReady } from "./run/when-ready.ts";
import { checkedCourse } from "./scene/file.ts";
import { asksToEmbed } from "./scene/link.ts";
import { parseJson } from "./scene/stored/json.ts";
import { h } from "./ui/dom.ts";
import { acceptDrops } from "./ui/files.ts";
import { savedData } from "./ui/page-copy.ts";
import { nextChange } from "./ui/signals.ts";
import { startTheme } from "./ui/theme.ts";
import { followAddress } from "./views/address/address.ts";
import { elementsDialog } from "./views/elements/dialog.ts";
import { cardFigure } from "./views/elements/figures.ts";
import { equationLine } from "./views/equation/line.ts";
import { fieldPanel } from "./views/field/panel.ts";
import { modeThumbnail } from "./views/field/stills/thumbnail.ts";
import { launch } from "./views/launch/launch.ts";
import { lessonCard } from "./views/lessons/card.ts";
import { courseDialog } from "./views/lessons/course.ts";
import { lessonEditor } from "./views/lessons/editor.ts";
import { lessonGallery } from "./views/lessons/gallery.ts";
import { masthead } from "./views/masthead/masthead.ts";
import { modeGallery } from "./views/modes/dialog.ts";
import { notices } from "./views/notices/notices.ts";
import { signs } from "./views/notices/signs.ts";
import { plotPanel } from "./views/plots/panel.ts";
import { spaceChoices } from "./views/settings/method.ts";
import { settings } from "./views/settings/panel.ts";
import { shareDialog } from "./views/share/dialog.ts";
import { videoRecorder } from "./views/share/video.ts";
import { convergenceDialog } from "./views/study/dialog.ts";
import { transport } from "./views/transport/transport.ts";

async function start(): Promise<void> {
  const app = new App();
  const { session, library, player } = app;

  // An embed shares the tab's storage with its host and with other embeds, and has nothing to keep.
  const keepsScenes = !asksToEmbed(location.hash);
  const hasRecalled = keepsScenes && recallScenes(session, library);
  if (keepsScenes) saveScenesOnLeaving(session, library);
  const savedCourse = savedData();
  const hasNewCourse = savedCourse && library.startWith(checkedCourse(parseJson(savedCourse)));
  // A reload goes on where it was, unless the page's own course has been replaced meanwhile.
  const goOn = () => (hasNewCourse ? session.open(library.opening()) : session.restart());
  followAddress(app, hasRecalled ? goOn : undefined);
  // The worker gets its scene first, and sets it up while the views are made.
  if (!session.isBusy.value) await nextChange(session.isBusy);

  const settingsAreOpen = signal(false);
  /** A dialog of the scene waits for the set-up that is under way. */
  const ofScene = (name: string, open: () => void) => whenReady(session, { name, open });

  const field = fieldPanel(app);
  const plots = plotPanel(app);
  const time = transport(app);
  const figures = { fields: field, plots };
  const recorder = videoRecorder(app, figures);
  field.element.append(
    signs(session, player.share, recorder.sign),
    notices({ ...app, lacksWebGl: field.lacksWebGl }),
  );

  const arrange = courseDialog(app);
  const editor = lessonEditor(app, {
    takePicture: field.picture,
    arrange,
    openSettings() {
      settingsAreOpen.value = true;
    },
  });
  const elements = elementsDialog(app, spaceChoices(app));
  const explore = [
    { name: "Elements", about: "The spaces and their bases", open: elements },
    { name: "Modes", about: "The standing waves", open: modeGallery(app, modeThumbnail) },
    {
      name: "Convergence",
      about: "Errors against h and Δt",
      open: convergenceDialog(session, library),
    },
  ];
  const top = masthead(app, {
    lessons: lessonGallery(app, arrange),
    explore: explore.map((dialog) => ({ ...dialog, open: ofScene(dialog.name, dialog.open) })),
    share: ofScene("Share", shareDialog(app, figures, recorder.start)),
    settingsAreOpen,
  });
  const main = h(
    "main",
    {},
    equationLine(app),
    field.element,
    plots.element,
    lessonCard(app, {
      edit: ofScene("Edit", editor),
      figureOf: (name) => cardFigure(name, session.setup.value),
    }),
    time.element,
    settings(app, settingsAreOpen, time.spare),
  );
  document.body.prepend(top, main);
  // On a phone, a lesson that is opened from further down would play out of sight.
  session.opened.subscribe(() => scrollTo(0, 0));

  acceptDrops(app.openFiles);
}

startTheme();
launch(start);
