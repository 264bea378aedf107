// Starts the page, or says why it cannot. The notice is in index.html, where it also serves when
// this script never gets so far.

import { loadFonts } from "../../ui/fonts.ts";
import { messageOf } from "../../ui/text.ts";
import { askBeforeLargeSetups } from "./large-setups.ts";
import { findObstacle } from "./obstacles.ts";

export async function launch(start: () => Promise<void>): Promise<void> {
  const notice = document.getElementById("unstarted");
  const cause = document.getElementById("unstarted-cause");
  if (!notice || !cause) throw new Error("index.html lacks its notice");
  notice.remove();

  try {
    askBeforeLargeSetups();
    const [obstacle] = await Promise.all([findObstacle(), loadFonts()]);
    if (obstacle === undefined) return await start();
    cause.textContent = obstacle;
  } catch (error) {
    cause.textContent = `Its script failed: ${messageOf(error)}`;
    reportError(error);
  }
  // Half a page would not work.
  document.body.replaceChildren(notice);
}
