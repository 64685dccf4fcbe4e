// The verdict: the number of warnings, which is always in view, and a bar for each check.

import { make, one, words } from "./dom.js";
import { openTab } from "./tabs.js";

/** @import { Results } from "../protocol.js" */

/** @param {number} count */
export const inWords = (count) => `${count || "No"} warning${count === 1 ? "" : "s"}`;

/** @type {(text: string, look: string, count?: number) => void} */
export function showStatus(text, look, count) {
  const status = one("#status");
  status.textContent = text;
  Object.assign(status.dataset, { look, value: count ?? "" });
  status.onclick = () => {
    openTab("runner");
    one("#verdict").scrollIntoView({ block: "nearest" });
  };
}

/** @type {(found: Results, messages: import("./messages.js").Messages) => void} */
export function showVerdict({ checks = [], diagnostics = [], not_checked = [] }, messages) {
  showStatus(inWords(diagnostics.length), diagnostics.length ? "warn" : "pass", diagnostics.length);
  const bars = checks.flatMap(({ name, usage, message }) => {
    if (usage === null) return [];
    const range = { max: 1.25, low: 1, high: 1, optimum: 0, value: usage };
    const bar = make("meter", { ...range, ariaLabel: `Usage of ${name.replaceAll("_", " ")}` });
    return make("span", { title: message }, words(name), bar, `${Math.round(100 * usage)}%`);
  });
  const passed = checks.filter(({ status }) => status === "pass");
  const rows = passed.map(({ name, message }) => ({ code: name, key: null, message, remedy: "" }));
  const isOpen = Boolean(document.querySelector("#checks details[open]"));
  one("#checks").replaceChildren(
    make("div", { className: "bars" }, ...bars),
    make("ul", { className: "warnings" }, ...messages.items(diagnostics)),
    make(
      "details",
      { open: isOpen },
      make("summary", {}, `${passed.length} checks pass`),
      make("ul", {}, ...messages.items(rows)),
    ),
    make(
      "div",
      { className: "note unchecked", hidden: !not_checked.length },
      "Not checked:",
      make("ul", {}, ...not_checked.map((what) => make("li", {}, what))),
    ),
  );
}
