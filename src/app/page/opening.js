// Opening designs, and choosing the files that their keys name.

import { ask } from "./ask.js";
import { decide } from "./dialog.js";
import { attachment, attachments, choose, received, toBase64 } from "./files.js";
import { changed } from "./history.js";

/** @import { Design, Key } from "../protocol.js" */

export class Opening {
  /** @param {import("./saving.js").Saving} saving */
  constructor(saving) {
    this.saving = saving;
    this.designs = saving.designs;
    this.messages = saving.messages;
  }

  /**
   * Tells whether the user has let it take the present design's place.
   * @type {(path: string, text: string, files: Design["files"]) => Promise<boolean>}
   */
  async load(path, text, files) {
    if (!(await this.saving.mayLeave())) return false;
    const design = { path, text, changes: {}, files, isOnDisk: false };
    this.saving.keep(design);
    this.messages.clearNotice();
    this.designs.go(design);
    return true;
  }

  /**
   * A design or another tool's rotor takes the place of the present design. Other files join it.
   * @param {Design["files"]} files
   * @param {string} [main] Which of them to open.
   * @returns {Promise<void>}
   */
  async open(files, main = "") {
    const found = await ask("open", {
      design: { path: main, text: "", changes: {}, files, isOnDisk: false },
    });
    if (found.unpacked) return this.open(received(found.unpacked));
    if (found.choices?.length) {
      const answer = await decide("Which of these is to be opened?", found.choices);
      if (answer) await this.open(files, answer);
    } else if (!found.path) {
      const { now } = this.designs;
      this.designs.go({ ...now, files: { ...now.files, ...files } });
      this.messages.tell(
        `The design's keys can now name ${Object.keys(files).slice(0, 5).join(", ")}.`,
      );
    } else if (
      await this.load(found.path, found.text, found.files ? received(found.files) : files)
    ) {
      this.messages.tell(found.files ? "Imported." : `Opened ${found.path}.`, found.diagnostics);
    }
  }

  /** Lets the user choose the files that a key is to name. @param {Key} key */
  async chooseFor(key) {
    const chosen = await attachments(await choose({ multiple: key.kind === "paths" }));
    const folder = this.designs.now.path.replace(/[^/]*$/, "");
    /** @type {[string[], Design["files"]]} */
    const [paths, files] = [[], {}];
    for (const name of Object.keys(chosen).sort((a, b) =>
      a.localeCompare(b, "en", { numeric: true }),
    )) {
      const design = { ...this.designs.now, files: { [name]: chosen[name] } };
      const onDisk = design.isOnDisk && (await ask("locate", { design, name })).path;
      if (!onDisk) files[folder + name] = chosen[name];
      paths.push(onDisk || name);
    }
    if (!paths.length) return;
    const { now } = this.designs;
    const others = Object.entries(now.files).filter(([name]) => !paths.includes(name));
    const value = paths.length === 1 ? paths[0] : JSON.stringify(paths);
    this.designs.go(
      changed({ ...now, files: { ...Object.fromEntries(others), ...files } }, key.name, value),
    );
  }

  /** Takes up edits to the chosen files. Most browsers refuse to read them again, and say so. */
  async refresh() {
    const design = this.designs.now;
    if (!Object.values(design.files).some(({ source }) => source)) return;
    const named = Object.values((await ask("gather", { design })).files);
    /** @type {[Design["files"], string[]]} */
    const [files, unread] = [{ ...design.files }, []];
    for (const name of named) {
      const { source, base64 } = files[name];
      const present = source ? await toBase64(source).catch(() => undefined) : base64;
      if (present === undefined) unread.push(name);
      else if (present !== base64) files[name] = attachment(present, source);
    }
    if (named.some((name) => files[name] !== design.files[name]) && design === this.designs.now)
      this.designs.go({ ...design, files });
    const message = `${unread.join(", ")} has changed on the disk, and the old content is still in use`;
    const warning = { code: "", key: null, message, remedy: "choose it again with File…" };
    if (unread.length) this.messages.tell("A file is out of date.", [warning]);
  }
}
