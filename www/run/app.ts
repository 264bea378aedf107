import type { FileHandler } from "../ui/files.ts";
import type { Edits } from "./edits.ts";
import type { Messages } from "./messages.ts";
import type { Player } from "./player.ts";
import type { Session } from "./session.ts";

/** What the views are given. State flows one way: controls → session → worker → player → views. */
export interface App {
  session: Session;
  edits: Edits;
  player: Player;
  messages: Messages;
  openFiles: FileHandler;
}
