import type { Edits } from "./run/edits.ts";
import type { Player } from "./run/player.ts";
import type { Session } from "./run/session.ts";

/** What the views are given. State flows one way: controls → session → worker → player → views. */
export interface App {
  session: Session;
  edits: Edits;
  player: Player;
}
