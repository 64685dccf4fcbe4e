// Variants of the design side by side, over any key.

import { ask, Refusal } from "./ask.js";
import { labelOf } from "./controls.js";
import { button, control, make, one, words } from "./dom.js";
import { changed } from "./history.js";
import { ESSENTIALS, GROUPS, groupOf } from "./layout.js";
import { isOpen } from "./tabs.js";
import { inWords } from "./verdict.js";
import { View } from "./viewer.js";

/** @import { Design, Key } from "../protocol.js" */

const ROWS = {
  peak: "Peak Cp",
  cp: "Design Cp",
  power: "Power",
  energy: "A year's yield",
  mass: "Mass",
  volume: "Volume",
  blades: "Blades alone",
};

/** @param {Record<string, string>} given */
export const hasSite = (given) => Boolean(given["site.record"] || given["site.mean_speed"]);

/** @param {Key[]} keys */
function fillMenu(keys) {
  const usable = keys.filter(
    ({ kind, name }) => !["paths", "columns", "size", "text"].includes(kind) && !name.includes("*"),
  );
  const groups = [{ title: "The duty" }, ...GROUPS].map(({ title }) => {
    const own = usable.filter(
      ({ name }) => (name in ESSENTIALS ? "The duty" : groupOf(name).title) === title,
    );
    const options = own.map(
      ({ name }) => new Option(words(labelOf(name).replace(/^or /, "")), name),
    );
    return make("optgroup", { label: title }, ...options);
  });
  one("#compared").append(...groups);
  control("#compared").value = "rotor.blades";
}

/**
 * Fills a card, and tells whether the variant makes a runner.
 * @type {(card: {view: View, body: HTMLElement}, design: Design, withSite: boolean, signal: AbortSignal) => Promise<boolean>}
 */
async function fillCard({ view, body }, design, withSite, signal) {
  try {
    const shape = await ask("shape", { design }, signal);
    view.show(shape.scene);
    const performance = await ask("performance", { design }, signal);
    const { diagnostics = [] } = await ask("verdict", { design }, signal);
    const energy = withSite ? await ask("energy", { design }, signal) : {};
    const figures = { ...shape.figures, ...performance.figures, ...energy.figures };
    const rows = Object.entries(ROWS)
      .filter(([name]) => name in figures)
      .map(([name, label]) =>
        make("tr", {}, make("th", {}, label), make("td", {}, figures[name].text)),
      );
    const verdict = make("p", { className: "badge" }, inWords(diagnostics.length));
    verdict.dataset.look = diagnostics.length ? "warn" : "pass";
    const codes = diagnostics.map(({ code, message }) =>
      make("li", { title: message }, words(code)),
    );
    body.append(verdict, make("table", {}, make("tbody", {}, ...rows)), make("ul", {}, ...codes));
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    body.append(make("p", { className: "note" }, `${error.message}: ${error.diagnostic.remedy}`));
    return false;
  }
}

/**
 * @param {Key[]} keys
 * @param {import("./history.js").History} designs
 * @param {(stage: string) => void} again
 * @returns {import("./results.js").Stage}
 */
export function comparison(keys, designs, again) {
  fillMenu(keys);
  one("#values").onchange = () => again("compare");
  one("#compared").onchange = () => {
    const key = keys.find(({ name }) => name === control("#compared").value);
    control("#values").value = key?.words.slice(0, 6).join(", ") ?? "";
    again("compare");
  };
  return {
    name: "compare",
    work: "Comparing…",
    isWanted: () => isOpen("variants"),
    async get(design, signal, given) {
      const key = control("#compared").value;
      const { values } = await ask("values", { design, typed: control("#values").value }, signal);
      const unit = keys.find(({ name }) => name === key)?.units[0]?.names[0] ?? "";
      const cards = values.map((value) => {
        const shown = Number.isFinite(Number(value)) ? `${value} ${unit}`.trim() : value;
        const title = key === "rotor.blades" ? `${value} blade${value === "1" ? "" : "s"}` : shown;
        const canvas = make("canvas", { role: "img", ariaLabel: `The runner with ${title}` });
        const use = button(
          "Use",
          () => designs.go(changed(designs.now, key, value)),
          `Use ${title}`,
        );
        const [heading, body] = [make("h3", {}, title, use), make("div")];
        return {
          element: make("section", { className: "card" }, heading, canvas, body),
          view: new View(canvas),
          body,
        };
      });
      one("#cards").replaceChildren(...cards.map(({ element }) => element));
      const sound = [];
      for (const [index, value] of values.entries())
        if (await fillCard(cards[index], changed(design, key, value), hasSite(given), signal))
          sound.push(value);
      return ask("compare", { design, key, values: sound }, signal);
    },
  };
}
