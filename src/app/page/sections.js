// Sections to choose from, as pictures with their thickness and their polar.

import { ask } from "./ask.js";
import { decide } from "./dialog.js";
import { drawn, fill, make } from "./dom.js";
import { plain } from "./layout.js";
import { short } from "./units.js";

/** @import { Replies } from "../protocol.js" */

/** Typical of a small turbine's blade. */
const USUAL_REYNOLDS = "300000";
const USE = "Use this section";

/** @param {Replies["sections"]["sections"][0]} section */
function cardOf({ name, thickness, camber, points }) {
  const outline = drawn("polygon", { points: points.map(([x, y]) => [x, -y]).join(" ") });
  const [thick, cambered] = [thickness, camber].map((share) => short(100 * share, 2));
  return make(
    "button",
    { type: "button", value: name, ariaPressed: "false" },
    drawn("svg", { viewBox: "-0.02 -0.22 1.04 0.38", "aria-hidden": true }, outline),
    make("b", {}, name),
    make("small", {}, `${thick}% thick, ${cambered}% camber`),
  );
}

/** Gives the chosen section's name, or "". @type {(present: string) => Promise<string>} */
export async function chooseSection(present) {
  const cards = (await ask("sections")).sections.map(cardOf);
  const [polar, note] = [
    make("div", { id: "polar", className: "wide" }),
    make("p", { className: "note" }),
  ];
  const filter = make("input", { type: "search", placeholder: "goe, naca, …" });
  const reynolds = make("input", { value: USUAL_REYNOLDS, inputMode: "numeric" });
  let [chosen, work] = ["", new AbortController()];

  /** @param {string} name */
  async function select(name) {
    work.abort();
    [chosen, work] = [name, new AbortController()];
    for (const card of cards) card.ariaPressed = String(card.value === name);
    note.textContent = `Solving the polar of ${name}…`;
    const { signal } = work;
    try {
      const found = await ask(
        "polar",
        { section: name, reynolds: Number(reynolds.value) || 0 },
        signal,
      );
      fill(found.panels);
      note.textContent = found.diagnostics?.map(({ message }) => message).join(". ") ?? "";
    } catch (error) {
      if (!signal.aborted) note.textContent = error instanceof Error ? error.message : "";
    }
  }

  for (const card of cards) card.onclick = () => select(card.value);
  reynolds.onchange = () => select(chosen);
  filter.oninput = () => {
    const wanted = plain(filter.value)
      .replace(/go(e?t+ingen)/, "goe")
      .replaceAll(" ", "");
    for (const card of cards) card.hidden = !card.value.includes(wanted);
  };
  const form = make(
    "p",
    { className: "form" },
    make("label", {}, "Find ", filter),
    make("label", {}, "Reynolds number ", reynolds),
  );
  const gallery = make(
    "div",
    { className: "gallery" },
    make("div", {}, ...cards),
    make("div", {}, note, polar),
  );
  const answer = decide("Choose a section", [USE], form, gallery);
  void select(cards.find(({ value }) => value === present)?.value ?? cards[0].value);
  const isUsed = (await answer) === USE;
  work.abort();
  return isUsed ? chosen : "";
}
