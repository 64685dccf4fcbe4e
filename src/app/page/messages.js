// Errors, warnings and notices. Each key that they name leads to its control.

import { Refusal } from "./ask.js";
import { button, link, make, one, words } from "./dom.js";
import { goToLine } from "./editor.js";
import { openTab } from "./tabs.js";

/** @import { Diagnostic } from "../protocol.js" */

const NOTICE_MILLISECONDS = 6000;
/** An error waits so long after a keystroke, since "0" may be the start of "0.4". */
const TYPING_MILLISECONDS = 1500;

/** What takes the place of words that are meant for a terminal. @type {[RegExp, string][]} */
const IN_THE_APP = [
  [
    /run `hydroloft import[^`]*`( on the \.fst)?/,
    "choose it with Open…, with the files that it names",
  ],
  [/^import again with --set.*/, "change those that you know"],
  [/give it as --set (\S+)=VALUE/, "set $1"],
  [/a name from `hydroloft section --list`/, "choose one with Pictures…"],
  [/`hydroloft schema` lists every key/, "Find a key lists every key"],
  [/^check the spelling; a path in[^;]*/, "choose it with File…, or use Open folder… for them all"],
  [/let the search \(optimize\) make it pass/, "press Make it pass"],
  [/or name its column in .*?\(UNIT\)"/, "or say which column is which, beside its first rows"],
];

export class Messages {
  #timer = 0;
  /** When the user last typed into a control that still has the keyboard. */
  #typedAt = Number.NEGATIVE_INFINITY;
  /** @type {{timer: number, show: () => void} | undefined} */
  #held;

  /** @param {import("./controls.js").Controls} controls */
  constructor(controls) {
    this.controls = controls;
    addEventListener("input", (event) => {
      if (!(event instanceof InputEvent)) return;
      this.#typedAt = performance.now();
      this.#release(false);
    });
    for (const end of ["change", "focusout"])
      addEventListener(end, () => {
        this.#typedAt = Number.NEGATIVE_INFINITY;
        this.#release(true);
      });
  }

  /** @param {boolean} isShown */
  #release(isShown) {
    const held = this.#held;
    this.#held = undefined;
    clearTimeout(held?.timer);
    if (isShown) held?.show();
  }

  /** @param {string} text */
  linked(text) {
    return text.split(/\b([a-z]+\.[a-z_]+)\b/).map((piece, index) => {
      const isKey = index % 2 && this.controls.has(piece);
      return isKey ? link(piece, () => this.controls.reveal(piece)) : piece;
    });
  }

  /** @param {Diagnostic} diagnostic */
  #explained({ key, message, remedy }) {
    const advice = IN_THE_APP.reduce((text, [pattern, own]) => text.replace(pattern, own), remedy);
    const cure = make("span", { className: "remedy" }, ...this.linked(advice));
    if (key && this.controls.has(key) && !`${message} ${advice}`.includes(key))
      cure.append(" ", ...this.linked(key));
    if (advice.includes("its first rows") && key)
      cure.append(
        " ",
        link("Tables", () => openTab("tables")),
      );
    return [...this.linked(message), cure];
  }

  /** The items of a list. @param {Diagnostic[]} warnings */
  items(warnings = []) {
    return warnings.map((one) =>
      make("li", {}, make("b", {}, words(one.code)), " ", ...this.#explained(one)),
    );
  }

  /** @param {unknown} error */
  fail(error) {
    const message = error instanceof Error ? error.message : String(error);
    const known = error instanceof Refusal ? error.diagnostic : undefined;
    const diagnostic = known ?? { code: "", key: null, message, remedy: "" };
    const { key, line } = diagnostic;
    const show = () => {
      this.controls.blame(key);
      const named = key && !message.includes(key) ? `${key}: ${message}` : message;
      const text = make("p", {}, ...this.#explained({ ...diagnostic, message: named }));
      if (line) text.append(link(`Line ${line} of the design file`, () => goToLine(line)));
      const close = button("×", () => one("#alert").replaceChildren(), "Dismiss");
      one("#alert").replaceChildren(text, close);
    };
    this.#release(false);
    const wait = this.#typedAt + TYPING_MILLISECONDS - performance.now();
    if (wait > 0) this.#held = { show, timer: setTimeout(() => this.#release(true), wait) };
    else show();
  }

  /** Shows the error if the task fails. @param {() => Promise<unknown>} task */
  attempt(task) {
    task().catch((error) => this.fail(error));
  }

  clearNotice() {
    one("#notice").replaceChildren();
  }

  clearError() {
    this.#release(false);
    this.controls.blame(null);
    one("#alert").replaceChildren();
  }

  /**
   * @param {string} text
   * @param {Diagnostic[]} warnings With any, the notice stays until it is dismissed.
   */
  tell(text, warnings = []) {
    const clear = () => this.clearNotice();
    const rows = warnings.map((warning) => make("p", {}, ...this.#explained(warning)));
    const content = make("div", {}, make("p", {}, text), ...rows);
    one("#notice").replaceChildren(content, button("×", clear, "Dismiss"));
    clearTimeout(this.#timer);
    if (!warnings.length) this.#timer = setTimeout(clear, NOTICE_MILLISECONDS);
  }
}
