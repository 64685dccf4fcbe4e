// One key's control. It holds what was typed, and its unit changes only when the user changes it.

import { button, make } from "./dom.js";
import { SpanRows } from "./span.js";
import { converted, listIn, quantity, short, sides } from "./units.js";

/** @import { Key, Unit } from "../protocol.js" */

/**
 * @typedef {object} Editor
 * @property {(key: string, value: string) => void} change
 * @property {(key: Key) => void} chooseFiles
 * @property {(use: (name: string) => void) => void} chooseSection
 * @property {(size: string) => string | undefined} scaleFor The scale that gives a part this size.
 */

/** A slider reaches this factor above and below its middle. */
const REACH = 3;

export class Field {
  /** The value as the design has it, or as it was last sent there. */
  #value = "";
  /** Whether the design writes the base unit out. */
  #spellsUnit = false;
  /** @type {Unit | undefined} */
  #unit;
  /** @type {number | undefined} */
  #derived;
  #middle = 1;
  #inUse = make("small", { className: "in-use" });

  /**
   * @param {Key} key
   * @param {Editor} editor
   * @param {string} label
   * @param {boolean} isEssential Such a key has a slider, and its help is a tooltip.
   */
  constructor(key, editor, label, isEssential) {
    this.key = key;
    this.editor = editor;
    const id = `key-${key.name}`;
    /** @type {HTMLInputElement | HTMLSelectElement} */
    this.input = key.kind === "word" ? this.#choices() : this.#textBox();
    Object.assign(this.input, { id, name: key.name, oninput: () => this.#send() });
    this.input.setAttribute("aria-describedby", `help-${key.name}`);
    const units = key.units.map(({ names }) => new Option(names[0]));
    this.menu = make("select", { className: "unit", ariaLabel: `Unit of ${key.name}` }, ...units);
    Object.assign(this.menu, { hidden: !units.length, disabled: units.length < 2 });
    this.menu.oninput = () => this.#convertTo(key.units[this.menu.selectedIndex]);
    // A part is measured in millimetres.
    const mm = key.units.find(({ names }) => key.name.startsWith("model.") && names[0] === "mm");
    this.#use(mm ?? key.units[0]);

    const row = make("div", { className: "row" }, this.input, this.menu, ...this.#buttons());
    this.element = make("div", { className: "field" }, make("label", { htmlFor: id }, label), row);
    if (["sections", "along"].includes(key.kind)) {
      const lone = () => this.#value || key.default || "0";
      this.span = new SpanRows(key, lone, (value) => this.#set(value), editor.chooseSection);
      this.element.append(this.span.element);
    }
    if (isEssential && key.limits && key.kind !== "scale") {
      this.slider = this.#slider(label);
      this.element.append(this.slider);
    }
    const help = make("small", { id: `help-${key.name}`, hidden: isEssential }, key.help, " ");
    help.append(make("code", {}, key.name));
    this.element.append(this.#inUse, help);
    if (isEssential) this.element.title = key.help;
    this.#decorate();
  }

  #buttons() {
    const { key, editor } = this;
    const pick = () => editor.chooseSection((name) => this.#set(name));
    return [
      key.kind === "sections" && button("Pictures…", pick, "Choose a section from pictures"),
      ["path", "paths", "sections"].includes(key.kind) &&
        button("File…", () => editor.chooseFiles(key), `Choose a file for ${key.name}`),
    ].filter((one) => one !== false);
  }

  #choices() {
    const unset = new Option(this.key.default ? `${this.key.default} (default)` : "(not set)", "");
    return make("select", {}, unset, ...this.key.words.map((word) => new Option(word)));
  }

  #textBox() {
    const { kind, limits } = this.key;
    const input = make("input", { autocomplete: "off", autocapitalize: "off", spellcheck: false });
    if (kind === "sections") input.setAttribute("list", "section-names");
    // A phone's number pad has no minus.
    if (limits && limits[0] >= 0 && kind !== "scale")
      input.inputMode = kind === "count" ? "numeric" : "decimal";
    input.onkeydown = (event) => {
      const way = { ArrowUp: 1, ArrowDown: -1 }[event.key];
      if (way && this.#step(way * (event.shiftKey ? 10 : 1))) event.preventDefault();
    };
    input.onchange = () => this.#tidy();
    return input;
  }

  /** @param {string} title */
  #slider(title) {
    const isCount = this.key.kind === "count";
    const range = isCount ? { min: "1", max: "12" } : { min: "-1", max: "1", step: "0.02" };
    const slider = make("input", { type: "range", ariaLabel: title, tabIndex: -1, ...range });
    slider.oninput = () => {
      const value = this.#middle * REACH ** slider.valueAsNumber;
      this.input.value = isCount ? slider.value : short(value);
      this.#send();
    };
    return slider;
  }

  /** The numbers in the box: one, or a size's three. */
  #typed(text = this.input.value) {
    const { kind, units } = this.key;
    if (kind === "size") return sides(text, units);
    const found = this.key.limits && quantity(text, units);
    return found ? [found] : undefined;
  }

  /** The number in the box or else its default, in the menu's unit. */
  #number() {
    const [found] =
      this.#typed(this.input.value || this.input.getAttribute("placeholder") || "") ?? [];
    return found && converted(found.value, found.unit ?? this.#unit, this.#unit);
  }

  /** @param {Unit | undefined} unit */
  #use(unit) {
    this.#unit = unit;
    this.menu.value = unit?.names[0] ?? "";
  }

  /** Moves a typed unit into the menu, and a size that was typed for the scale gives way to it. */
  #tidy() {
    const typed = this.#typed();
    if (this.key.kind === "scale" && this.editor.scaleFor(this.input.value))
      this.input.value = this.#value;
    if (!typed?.[0].unit || typed.some(({ unit }) => unit !== typed[0].unit)) return;
    this.#use(typed[0].unit);
    this.input.value = typed.map(({ digits }) => digits).join(" × ");
    this.#decorate();
  }

  /** The value stays as it is, in another unit. @param {Unit} unit */
  #convertTo(unit) {
    const values = this.#typed()?.map((one) => converted(one.value, one.unit ?? this.#unit, unit));
    this.#use(unit);
    if (!values) return this.#decorate();
    this.input.value = values.map((value) => short(value, 7)).join(" × ");
    this.#send();
  }

  /** Moves a number by steps of about a hundredth to a tenth of itself. @param {number} steps */
  #step(steps) {
    const [number, { kind }] = [this.#number(), this.key];
    if (number === undefined || kind === "size") return false;
    const size = number ? 10 ** Math.floor(Math.log10(Math.abs(number)) - 1) : 0.1;
    const isWhole = kind === "count" || (this.menu.value === "deg" && Number.isInteger(number));
    this.input.value = short(number + steps * (isWhole ? 1 : size), 10);
    this.#send();
    return true;
  }

  #send() {
    const { kind, name, units } = this.key;
    const text = kind === "text" ? this.input.value : this.input.value.trim();
    const written = this.#typed()?.map(({ digits, unit }) => {
      const isBare = !unit && this.#unit === units[0] && !this.#spellsUnit;
      return isBare ? digits : `${digits} ${(unit ?? this.#unit)?.names[0]}`;
    });
    const scale = kind === "scale" ? this.editor.scaleFor(text) : undefined;
    this.#value = written?.length === 3 ? JSON.stringify(written) : (scale ?? written?.[0] ?? text);
    this.#decorate();
    this.editor.change(name, this.#value);
  }

  /** @param {string} value */
  #set(value) {
    this.#write(value);
    this.editor.change(this.key.name, value);
  }

  /**
   * Shows the design's value, but leaves alone what the user has typed for it.
   * @param {string} value
   * @param {string | undefined} change The design's latest change to this key.
   */
  show(value, change) {
    const isOwn = change === this.#value && Boolean(value) === Boolean(change);
    if (!isOwn && value !== this.#value) this.#write(value);
  }

  /** @param {string} value */
  #write(value) {
    const list = this.key.kind === "size" ? listIn(value) : undefined;
    const parts = (list ?? [value]).map((one) => quantity(String(one), this.key.units));
    const [first] = parts;
    const isPlain = this.key.limits || list;
    let text = value;
    if (isPlain && first && parts.every((part) => part && part.unit === first.unit)) {
      text = parts.map((part) => part?.digits).join(" × ");
      this.#use(first.unit ?? this.key.units[0]);
      this.#spellsUnit = Boolean(first.unit);
    }
    this.#value = value;
    // The design file may spell a word in a way that the list lacks.
    if (this.input instanceof HTMLSelectElement && text && !this.key.words.includes(text))
      this.input.add(new Option(text));
    this.input.value = text;
    this.#decorate();
  }

  /** @param {number} value What follows from the other keys, in the base unit. */
  derive(value) {
    this.#derived = value;
    this.#decorate();
    const [given, used] = [this.#number(), converted(value, undefined, this.#unit)];
    const differs = this.#value && given !== undefined && Math.abs(used / given - 1) > 0.005;
    this.#inUse.textContent = differs ? `In use: ${short(used, 4)} ${this.menu.value}` : "";
  }

  #decorate() {
    const [text, { default: fixed, kind }] = [this.input.value.trim(), this.key];
    const base = this.#derived ?? quantity(fixed)?.value;
    const usual = base === undefined ? fixed : short(converted(base, undefined, this.#unit));
    this.input.setAttribute("placeholder", usual || (kind === "size" ? "x × y × z" : ""));
    this.element.classList.toggle("given", text !== "");
    this.menu.classList.toggle("idle", text.startsWith("["));
    this.#inUse.textContent = "";
    this.span?.show(listIn(text));
    if (!this.slider || this.slider.matches(":active, :focus")) return;
    const number = this.#number();
    this.#middle = number || 1;
    this.slider.disabled = !number;
    this.slider.value = kind === "count" ? String(this.#middle) : "0";
  }
}
