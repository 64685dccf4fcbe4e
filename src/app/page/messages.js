// The verdict, errors and notices. Each key that they name leads to its control.

import { Refusal } from "./ask.js";
import { button, make, one, words } from "./dom.js";

/** @import { Diagnostic, Results } from "../protocol.js" */

const NOTICE_MILLISECONDS = 6000;
/** What takes the place of remedies that are meant for a terminal. @type {[RegExp, string][]} */
const IN_THE_APP = [
  [/^run `hydroloft import/, "choose it with Open…, together with the files that it names"],
  [/^import again with --set/, "change those that you know"],
];

export class Messages {
  #timer = 0;

  /** @param {import("./controls.js").Controls} controls */
  constructor(controls) {
    this.controls = controls;
  }

  /** @param {string} key */
  #link(key) {
    const link = make("button", { type: "button", className: "link" }, key);
    link.dataset.key = key;
    return link;
  }

  /** @param {string} text */
  #linked(text) {
    const pieces = text.split(/\b([a-z]+\.[a-z_]+)\b/);
    return pieces.map((piece, index) =>
      index % 2 && this.controls.has(piece) ? this.#link(piece) : piece,
    );
  }

  /** @param {Diagnostic} diagnostic */
  #explained({ key, message, remedy }) {
    const advice = IN_THE_APP.find(([pattern]) => pattern.test(remedy))?.[1] ?? remedy;
    const cure = make("span", { className: "remedy" }, ...this.#linked(advice));
    if (key && this.controls.has(key) && !`${message} ${advice}`.includes(key))
      cure.append(" ", this.#link(key));
    return [...this.#linked(message), cure];
  }

  /** @type {(warnings: Diagnostic[], found: Results | undefined) => void} */
  verdict(warnings, found) {
    const { checks: all = [], not_checked: unchecked = [] } = found ?? {};
    const passed = all.filter(({ status }) => status === "pass");
    const count = `${warnings.length} warning${warnings.length === 1 ? "" : "s"}`;
    const title = make("h2", { className: warnings.length ? "warn" : "pass" });
    title.append(make("span", { className: "status" }, warnings.length ? count : "No warnings"));
    /** @type {(name: string, content: (Node | string)[]) => HTMLElement} */
    const row = (name, content) => make("li", {}, make("b", {}, words(name)), " ", ...content);
    const checks = make(
      "details",
      { open: Boolean(document.querySelector("#verdict details[open]")) },
      make(
        "summary",
        {},
        `Passed: ${passed.map(({ name }) => name.replaceAll("_", " ")).join(", ")}`,
      ),
      make("ul", {}, ...passed.map(({ name, message }) => row(name, this.#linked(message)))),
    );
    const rows = warnings.map((warning) => row(warning.code, this.#explained(warning)));
    const bars = make("div", { className: "bars" });
    for (const { name, usage } of all) {
      if (usage === null) continue;
      const range = { max: 1.25, low: 1, high: 1, optimum: 0, value: usage };
      const bar = make("meter", { ...range, ariaLabel: `Usage of ${name.replaceAll("_", " ")}` });
      bars.append(make("span", {}, words(name), bar, `${Math.round(100 * usage)}%`));
    }
    const scope = make("p", { className: "note" }, `Not checked: ${unchecked.join("; ")}.`);
    scope.hidden = !unchecked.length;
    one("#verdict").replaceChildren(title, make("ul", {}, ...rows), bars, checks, scope);
  }

  /**
   * @param {unknown} error
   * @param {HTMLElement[]} offers Buttons that get round it.
   */
  fail(error, ...offers) {
    const message = error instanceof Error ? error.message : String(error);
    const known = error instanceof Refusal ? error.diagnostic : undefined;
    const diagnostic = known ?? { code: "", key: null, message, remedy: "" };
    this.controls.blame(diagnostic.key);
    const close = button("×", () => one("#alert").replaceChildren(), "Dismiss");
    one("#alert").replaceChildren(make("p", {}, ...this.#explained(diagnostic), ...offers), close);
  }

  clearNotice() {
    one("#notice").replaceChildren();
  }

  clearError() {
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
    one("#notice").replaceChildren(
      make("div", {}, make("p", {}, text), ...rows),
      button("×", clear, "Dismiss"),
    );
    clearTimeout(this.#timer);
    if (!warnings.length) this.#timer = setTimeout(clear, NOTICE_MILLISECONDS);
  }
}
