// Saving a design with the files that it names, and asking before any work is dropped.

import { ask } from "./ask.js";
import { decide } from "./dialog.js";
import { make, one } from "./dom.js";
import { download } from "./files.js";

/** @import { Design, Replies } from "../protocol.js" */

/** What tells two designs apart for the user. @type {(design: Design, text: string) => string} */
const stateOf = ({ files }, text) =>
  JSON.stringify([text, Object.values(files).map(({ id }) => id)]);

/**
 * The lines that only one of two texts has.
 * @type {(theirs: string, mine: string) => HTMLElement}
 */
function differences(theirs, mine) {
  /** @type {(title: string, text: string, other: string) => HTMLElement} */
  const side = (title, text, other) => {
    const lines = text.split("\n").filter((line) => !other.split("\n").includes(line));
    return make("div", {}, make("b", {}, title), make("pre", {}, lines.join("\n")));
  };
  return make(
    "div",
    { className: "pair" },
    side("Only in the file", theirs, mine),
    side("Only here", mine, theirs),
  );
}

export class Saving {
  /** The design that was last read, and its text. @type {[Design, string]} */
  #read;
  /** States that are safe elsewhere: opened, or saved by download. @type {Set<string>} */
  #kept = new Set();
  /** FILE's text, when it was last read or written. */
  #onDisk;
  #isAtWork = false;

  /**
   * @param {import("./history.js").History} designs
   * @param {import("./messages.js").Messages} messages
   * @param {Replies["start"]} start
   */
  constructor(designs, messages, { isOnDisk, isNew, path, text }) {
    this.designs = designs;
    this.messages = messages;
    /** The name of the command's FILE, if it has one. */
    this.home = isOnDisk ? path : "";
    this.#read = [designs.now, text];
    this.#onDisk = isNew ? "" : text;
    this.keep(designs.now);
  }

  /** Notes that the user has this design elsewhere. @param {Design} design */
  keep(design, text = design.text) {
    this.#kept.add(stateOf(design, text));
  }

  get #isInFile() {
    const [design, text] = this.#read;
    return design.isOnDisk && text === this.#onDisk && !Object.keys(design.files).length;
  }

  /** A design that has not been read yet counts as changed. */
  get isSafe() {
    const [design, text] = this.#read;
    const isKept = this.#kept.has(stateOf(design, text)) && !(design.isOnDisk && this.#onDisk);
    return design === this.designs.now && (this.#isInFile || isKept);
  }

  /** Names the file in the page's header. @param {[Design, string]} read */
  note(read = this.#read) {
    this.#read = read;
    const name = read[0].path.split("/").at(-1);
    let state = this.isSafe ? "" : " (not saved)";
    if (this.home && !this.#isInFile)
      state = read[0].isOnDisk ? " (not saved)" : " (not in the app's file)";
    one("#file").textContent = `${name}${state}`;
    document.title = `${name} – hydroloft`;
  }

  /** Whether the present design may give way to another. */
  async mayLeave() {
    if (this.isSafe) return true;
    const answer = await decide("This design has changes that are not saved.", [
      "Save them",
      "Drop them",
    ]);
    return answer === "Drop them" || (answer === "Save them" && (await this.save()));
  }

  /** Tells whether it was saved. A second press while it is at work does nothing. */
  async save() {
    if (this.#isAtWork) return false;
    this.#isAtWork = true;
    try {
      const design = this.designs.now;
      if (!this.home) return await this.#download(design);
      if (design.isOnDisk) return await this.#write(design, this.#onDisk, []);
      const answers = [`Save it as ${this.home}`, "Download a copy"];
      const answer = await decide(
        `This is not the design in ${this.home}, which it would replace.`,
        answers,
      );
      if (answer === answers[0]) return await this.#write(design, this.#onDisk, []);
      return answer !== "" && (await this.#download(design));
    } finally {
      this.#isAtWork = false;
      this.note();
    }
  }

  /** @param {Design} design */
  async #download(design) {
    download(await ask("pack", { design }));
    this.keep(design, (await ask("read", { design })).text);
    return true;
  }

  /** @type {(design: Design, over: string, replace: string[]) => Promise<boolean>} */
  async #write(design, over, replace) {
    const { theirs, clashes, text } = await ask("save", { design, over, replace });
    if (theirs !== undefined) return this.#settle(design, theirs, replace);
    if (clashes) {
      const question = `The design's folder has other files with these names: ${clashes.join(", ")}.`;
      return (
        Boolean(await decide(question, ["Replace them"])) && this.#write(design, over, clashes)
      );
    }
    this.#onDisk = text;
    // From now on its files are read from the disk, so that later edits show.
    const hasMoved = !design.isOnDisk || Object.keys(design.files).length > 0;
    if (hasMoved && design === this.designs.now) this.designs.replace(this.#inFile(text));
    this.messages.tell(`Saved ${this.home}.`);
    return true;
  }

  /** @type {(text: string) => Design} */
  #inFile(text) {
    return { path: this.home, text, changes: {}, files: {}, isOnDisk: true };
  }

  /**
   * Another program has changed FILE. Whichever side the user takes, Undo leads to the other.
   * @type {(design: Design, theirs: string, replace: string[]) => Promise<boolean>}
   */
  async #settle(design, theirs, replace) {
    const mine = (await ask("read", { design })).text;
    const question = `${this.home} has been changed by another program. Undo brings back the side that you do not take.`;
    const answer = await decide(question, ["Write over it", "Load it"], differences(theirs, mine));
    if (!answer) return false;
    this.#onDisk = theirs;
    this.designs.go(this.#inFile(theirs));
    if (answer === "Load it") return false;
    this.designs.go(design);
    return this.#write(design, theirs, replace);
  }
}
