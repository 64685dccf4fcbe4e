// Rows that edit a list along the blade's span: [[r/R, value], …].

import { button, link, make } from "./dom.js";
import { quantity } from "./units.js";

/** @import { Key } from "../protocol.js" */

/** @param {string} text */
const cellValue = (text) => quantity(text)?.value ?? text;

export class SpanRows {
  element = make("div", { className: "span" });
  /** @type {unknown[][] | undefined} */
  #rows;
  #shown = "";

  /**
   * @param {Key} key
   * @param {() => string} lone The key's value while it is no list.
   * @param {(value: string) => void} send
   * @param {(use: (name: string) => void) => void} chooseSection
   */
  constructor(key, lone, send, chooseSection) {
    this.chooseSection = chooseSection;
    this.key = key;
    this.lone = lone;
    this.send = send;
  }

  /** @param {unknown[] | undefined} list */
  show(list) {
    this.#rows = list?.every(Array.isArray) ? list : undefined;
    const state = JSON.stringify(this.#rows ?? null);
    if (state === this.#shown) return;
    this.#shown = state;
    const hadFocus = this.element.contains(document.activeElement);
    this.element.replaceChildren(...(this.#rows ? this.#table(this.#rows) : [this.#starter()]));
    if (hadFocus) this.element.querySelector("button")?.focus();
  }

  #starter() {
    const start = () => {
      const value = cellValue(this.lone());
      // A lone sweep or rake is the tip's, and grows from nothing.
      const root = this.key.kind === "along" && !Number(this.key.default) ? 0 : value;
      this.send(
        JSON.stringify([
          [0.2, root],
          [1, value],
        ]),
      );
    };
    return link("Vary along the span", start);
  }

  /** @param {unknown[][]} rows */
  #table(rows) {
    const unit = this.key.units.length
      ? `, in ${this.key.units[0].names[0]} unless it names a unit`
      : "";
    const lines = rows.map((row, index) => {
      const cells = ["r/R", "value"].map((what, column) => {
        const ariaLabel = `${this.key.name}, row ${index + 1}, ${what}`;
        const input = make("input", { value: String(row[column] ?? ""), ariaLabel });
        if (!column) input.inputMode = "decimal";
        if (column && this.key.kind === "sections") input.setAttribute("list", "section-names");
        input.oninput = () => {
          row[column] = cellValue(input.value);
          this.#shown = JSON.stringify(rows);
          this.send(this.#shown);
        };
        return input;
      });
      const remove = () => {
        const left = rows.filter((other) => other !== row);
        this.send(left.length === 1 ? String(left[0][1]) : left.length ? JSON.stringify(left) : "");
      };
      /** @param {string} name */
      const use = (name) =>
        this.send(JSON.stringify(rows.map((other) => (other === row ? [row[0], name] : other))));
      const pick = button("…", () => this.chooseSection(use), `Pictures for row ${index + 1}`);
      return make(
        "div",
        { className: "row" },
        ...cells,
        this.key.kind === "sections" ? pick : "",
        button("×", remove, `Remove row ${index + 1}`),
      );
    });
    const add = () => {
      const [place, value] = rows.at(-1) ?? [1, 0];
      const between = (Number(place) + Number(rows.at(-2)?.[0] ?? 0)) / 2;
      const added = [Number.isFinite(between) ? Number(between.toFixed(3)) : "", value];
      this.send(JSON.stringify([...rows.slice(0, -1), added, ...rows.slice(-1)]));
    };
    const adder = link("Add a row", add);
    return [make("small", {}, `r/R, and the value there${unit}`), ...lines, adder];
  }
}
