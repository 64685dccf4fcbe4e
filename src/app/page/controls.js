// A control for each key: the duty in view, and the rest in the groups of layout.js.

import { all, control, make, one, words } from "./dom.js";
import { Field } from "./field.js";
import { ESSENTIALS, GROUPS, groupOf, plain, synonyms } from "./layout.js";
import { listIn } from "./units.js";

/** @import { Key } from "../protocol.js" */

/** The user's words for a key. @param {string} name */
export function labelOf(name) {
  const [table, ...rest] = name.split(".");
  const own = ["hub", "diffuser", "material", "cfd"].includes(table) || !rest.length;
  return (
    ESSENTIALS[name] ??
    groupOf(name).labels[name] ??
    words([own ? table : "", ...rest].join(" ").trim())
  );
}

export class Controls {
  /** @type {Map<string, Field>} */
  #fields = new Map();
  /** For each group, the place of its usual keys and that of its rare ones. */
  #places = new Map(
    GROUPS.map((group) => {
      const summary = (/** @type {string} */ title) => make("summary", {}, title, make("small"));
      const usual = make("details", {}, summary(group.title), make("div"));
      const hasBoth = Object.keys(group.labels).length > 0;
      const rare = hasBoth ? usual.appendChild(make("details", {}, summary("More"))) : usual;
      one("#groups").append(usual);
      return [group, { usual: usual.children[1], rare }];
    }),
  );

  /**
   * @param {Key[]} keys
   * @param {import("./field.js").Editor} editor
   */
  constructor(keys, editor) {
    this.keys = keys;
    this.editor = editor;
    const first = [ESSENTIALS, ...GROUPS.map(({ labels }) => labels)].flatMap(Object.keys);
    /** @param {Key} key */
    const place = ({ name }) => (first.includes(name) ? first.indexOf(name) : first.length);
    const fixed = keys.filter(({ name }) => !name.includes("*"));
    for (const key of fixed.sort((a, b) => place(a) - place(b))) this.#add(key);
    const size = make("small", { className: "size" });
    Object.assign(size.dataset, { result: "part", stage: "shape" });
    this.#fields.get("model.scale")?.element.append(size);
    control("#search").oninput = () => this.#search(control("#search").value);
  }

  /** @param {Key} key */
  #add(key) {
    const [group, isEssential] = [groupOf(key.name), key.name in ESSENTIALS];
    const field = new Field(key, this.editor, labelOf(key.name), isEssential);
    this.#fields.set(key.name, field);
    const place = this.#places.get(group)?.[key.name in group.labels ? "usual" : "rare"];
    (isEssential ? one("#essentials") : place)?.append(field.element);
  }

  /** @param {string} query */
  #search(query) {
    const wanted = plain(query).split(/\s+/).filter(Boolean);
    let found = 0;
    for (const { key, element } of this.#fields.values()) {
      const known = [key.name, key.help, ...key.words, labelOf(key.name), synonyms(key.name)];
      const fits = wanted.every((word) => plain(known.join(" ")).includes(word));
      element.hidden = !fits && !(key.name in ESSENTIALS);
      found += Number(fits);
    }
    for (const group of all("#groups details")) {
      group.hidden = !group.querySelector(".field:not([hidden])");
      group.toggleAttribute("open", wanted.length > 0);
    }
    one("#unfound").hidden = found > 0;
  }

  /**
   * @param {Record<string, string>} given The keys that the design has, with their values.
   * @param {Record<string, string>} changes
   */
  show(given, changes) {
    this.#offerSections(given);
    for (const [name, field] of this.#fields) field.show(given[name] ?? "", changes[name]);
    for (const group of all("#groups details")) {
      const count = group.querySelectorAll(".given").length;
      group.querySelector("summary small")?.replaceChildren(count ? `${count} set` : "");
    }
  }

  /**
   * `sections.*.polars` and its like get a control for each section that the design names.
   * @param {Record<string, string>} given
   */
  #offerSections(given) {
    const blade = given["blade.section"] ?? this.#fields.get("blade.section")?.key.default ?? "";
    const sections = [
      ...(listIn(blade)?.map((pair) => String(Array.isArray(pair) ? pair[1] : pair)) ?? [blade]),
      ...Object.keys(given).flatMap((name) => name.match(/^sections\.(.+)\.\w+$/)?.[1] ?? []),
    ];
    const patterns = this.keys.filter((key) => key.name.includes("*"));
    const wanted = sections.flatMap((section) =>
      patterns.map((key) => ({ ...key, name: key.name.replace("*", () => section) })),
    );
    for (const [name, { element }] of this.#fields) {
      const isGone = name.startsWith("sections.") && !wanted.some((key) => key.name === name);
      if (!isGone || element.contains(document.activeElement)) continue;
      element.remove();
      this.#fields.delete(name);
    }
    for (const key of wanted) if (!this.#fields.has(key.name)) this.#add(key);
  }

  /** @param {Record<string, number>} derived */
  derive(derived) {
    for (const [name, value] of Object.entries(derived)) this.#fields.get(name)?.derive(value);
  }

  /** @param {string} name */
  has(name) {
    return this.#fields.has(name);
  }

  /** Marks the one key that an error names, or none. @param {string | null} name */
  blame(name) {
    for (const [known, { input }] of this.#fields)
      input.ariaInvalid = known === name ? "true" : null;
  }

  /** Brings a key's control into view, and gives it the keyboard. @param {string} name */
  reveal(name) {
    const field = this.#fields.get(name);
    if (!field) return;
    if (field.element.hidden) {
      control("#search").value = "";
      this.#search("");
    }
    for (const group of all("#groups details"))
      if (group.contains(field.element)) group.setAttribute("open", "");
    field.element.scrollIntoView({ block: "center" });
    field.input.focus({ preventScroll: true });
  }
}
