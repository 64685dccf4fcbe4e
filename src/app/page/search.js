// Make it pass: the search, its progress, and the other designs that it has found.

import { ask } from "./ask.js";
import { labelOf } from "./controls.js";
import { button, control, make, one } from "./dom.js";
import { changed } from "./history.js";

/** @import { Choice, Design, Progress } from "../protocol.js" */

/** @type {(design: Design, choice: Choice) => Design} */
const withChoice = (design, { settings }) =>
  settings.reduce((before, [key, value]) => changed(before, key, value), design);

/** @type {(designs: import("./history.js").History, messages: import("./messages.js").Messages) => void} */
export function setUpSearch(designs, messages) {
  /** @param {boolean} isAtWork */
  const showWork = (isAtWork) => {
    control("#optimize").disabled = isAtWork;
    for (const id of ["#stop", "#progress"]) one(id).hidden = !isAtWork;
    one("#progress").removeAttribute("value");
  };
  /** @param {Progress} progress */
  const showProgress = ({ label, done, total }) => {
    if (label === "searching") Object.assign(one("#progress"), { max: total, value: done });
  };

  async function search() {
    const [design, work] = [designs.now, new AbortController()];
    const vary = control("#vary")
      .value.split("\n")
      .filter((line) => line.trim());
    one("#stop").onclick = () => work.abort();
    one("#found").replaceChildren();
    showWork(true);
    try {
      const request = { design, goal: control("#goal").value || null, vary };
      offer(design, await ask("optimize", request, work.signal, showProgress));
    } catch (error) {
      if (!work.signal.aborted) throw error;
    } finally {
      showWork(false);
    }
  }

  /** @type {(design: Design, found: import("../protocol.js").Replies["optimize"]) => void} */
  function offer(design, { passes, before, best, front, diagnostics }) {
    const isApplied = passes && designs.now === design && best.settings.length > 0;
    if (isApplied) designs.go(withChoice(design, best));
    const choices = [best, ...front.filter(({ merit }) => merit !== best.merit)];
    const keys = new Set(choices.flatMap(({ settings }) => settings.map(([key]) => key)));
    /**
     * A choice takes the place of the others, and keeps what the user has changed since.
     * @param {Choice} choice
     */
    const use = (choice) => {
      const own = Object.entries(designs.now.changes).filter(([key]) => !keys.has(key));
      const first = Object.entries(design.changes).filter(([key]) => keys.has(key));
      designs.go(
        withChoice({ ...designs.now, changes: Object.fromEntries([...first, ...own]) }, choice),
      );
    };
    const rows = choices.map((choice) => {
      const names = choice.settings.map(([key]) => labelOf(key).replace(/^or /, "").toLowerCase());
      const changes = make("small", {}, names.length ? `changes ${names.join(", ")}` : "no change");
      return make(
        "li",
        {},
        button("Use", () => use(choice), `Use ${choice.merit}`),
        " ",
        choice.merit,
        " ",
        changes,
      );
    });
    let outcome = "No design that the search tried passes. This one comes closest.";
    if (passes)
      outcome = isApplied
        ? "The best design that passes is now in use."
        : "This is the best design that passes.";
    const rest = make(
      "details",
      {},
      make("summary", {}, `${rows.length - 1} other designs that pass`),
      make("ul", {}, ...rows.slice(1)),
    );
    one("#found").replaceChildren(
      make(
        "p",
        {},
        `${outcome} Before: ${before}.`,
        button("×", () => one("#found").replaceChildren(), "Dismiss"),
      ),
      make("ul", {}, rows[0]),
      make(
        "ul",
        { className: "warnings" },
        ...messages.items(passes ? [] : diagnostics.slice(0, 1)),
      ),
      rows.length > 1 ? rest : "",
    );
  }

  one("#optimize").onclick = () => messages.attempt(search);
}
