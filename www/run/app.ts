// The state of the page. Each view shows some of it, and acts on it.

import { OPENING_SCENE } from "../scene/lessons.ts";
import { closeDialogs } from "../ui/dialog.ts";
import { Author } from "./author.ts";
import { Drafts } from "./drafts.ts";
import { Edits } from "./edits.ts";
import { Library } from "./library.ts";
import { Messages } from "./messages.ts";
import { FileOpener } from "./open.ts";
import { Player } from "./player.ts";
import { Session } from "./session.ts";

export class App {
  readonly messages = new Messages();
  readonly session = new Session(OPENING_SCENE, this.messages);
  readonly drafts = new Drafts();
  readonly edits = new Edits(this.session, this.drafts, this.messages);
  readonly library = new Library(this.session, this.messages);
  readonly author = new Author(this.session, this.library, this.drafts);
  readonly player = new Player(this.session, this.messages);
  readonly #opener = new FileOpener(this.session, this.edits, this.library, this.messages);

  readonly openFiles = (files: File[]): void => {
    // A dialog would cover the new scene, or the message that says why there is none.
    closeDialogs();
    this.#opener.open(files);
  };
}
