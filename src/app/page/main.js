// Starts the app, and ties its parts together.

import { ask } from "./ask.js";
import { isStatic } from "./backend.js";
import { comparison, hasSite } from "./compare.js";
import { Controls } from "./controls.js";
import { all, button, control, make, one } from "./dom.js";
import { setUpEditor, showText } from "./editor.js";
import { attachments, choose, dropped, received } from "./files.js";
import { SpanCharts } from "./handles.js";
import { changed, History } from "./history.js";
import { setUpDownloads } from "./make.js";
import { Messages } from "./messages.js";
import { Opening } from "./opening.js";
import { Results } from "./results.js";
import { Saving } from "./saving.js";
import { STRESS_LEGEND } from "./scene.js";
import { setUpSearch } from "./search.js";
import { chooseSection } from "./sections.js";
import { setUpSharing } from "./sharing.js";
import { tables } from "./tables.js";
import { isOpen, setUpTabs } from "./tabs.js";
import { trial } from "./trial.js";
import { converted, quantity, short } from "./units.js";
import { showStatus, showVerdict } from "./verdict.js";
import { viewer } from "./viewer.js";

/** @import { Results as Part } from "../protocol.js" */

const start = await ask("start").catch((error) => {
  one("#alert").textContent = `hydroloft cannot start: ${error.message}`;
  throw error;
});
one("#view").innerHTML = start.viewer;
one("#section-names").append(...start.sections.map((name) => new Option(name)));

/** What the latest results have said. @type {{given: Record<string, string>} & Part} */
const known = { given: {} };
let keepAddress = () => {};
const { path, text, isOnDisk } = start;
/** @type {History} */
const designs = new History({ path, text, changes: {}, files: {}, isOnDisk }, () => {
  control("#undo").disabled = !designs.past.length;
  control("#redo").disabled = !designs.future.length;
  results.follow(designs.now);
});
/** @type {(key: string, value: string) => void} */
const change = (key, value) => designs.go(changed(designs.now, key, value), key);
/** @param {string} [stage] */
const again = (stage) => results.follow(designs.now, stage);

/** @type {Controls} */
const controls = new Controls(start.keys, {
  change,
  chooseFiles: (key) => messages.attempt(() => opening.chooseFor(key)),
  chooseSection: (use) =>
    messages.attempt(async () => {
      const name = await chooseSection(known.given["blade.section"]);
      if (name) use(name);
    }),
  scaleFor(size) {
    const typed = quantity(size, start.keys.find(({ name }) => name === "rotor.diameter")?.units);
    const diameter = known.derived?.["rotor.diameter"];
    if (!typed?.unit || !typed.value || !diameter) return undefined;
    return `1:${short(diameter / converted(typed.value, typed.unit), 6)}`;
  },
});
const messages = new Messages(controls);
const saving = new Saving(designs, messages, start);
const opening = new Opening(saving);
const charts = new SpanCharts(change, () => designs.endStep());

const showScene = viewer(one("#viewer"));
const legend = make("p", { className: "legend", hidden: true }, "Share of the strength in use: ");
for (const { text, colour } of STRESS_LEGEND)
  legend.append(make("span", { style: `border-color: rgb(${colour})` }, text));
const byStress = button("Stress", () => {
  legend.hidden = !legend.hidden;
  drawRunner();
});
one("#viewer figcaption").append(byStress);
one("#view").append(legend);
function drawRunner() {
  byStress.ariaPressed = String(!legend.hidden);
  if (known.scene) showScene({ ...known.scene, stress: legend.hidden ? undefined : known.stress });
}

/** @type {Results} */
const results = new Results(
  [
    {
      name: "shape",
      work: "Shaping the blade…",
      show({ scene, span = {}, derived = {} }, design) {
        messages.clearError();
        Object.assign(known, { scene, derived, stress: undefined });
        drawRunner();
        charts.show(span, known.given, design === designs.now);
        if (design === designs.now) controls.derive(derived);
      },
    },
    {
      name: "performance",
      work: "Predicting the power…",
      show: ({ derived = {} }, design) => design === designs.now && controls.derive(derived),
    },
    {
      name: "verdict",
      work: "Checking the part…",
      show(part) {
        showVerdict(part, messages);
        known.stress = part.stress;
        if (!legend.hidden) drawRunner();
      },
    },
    {
      name: "energy",
      work: "Adding up the year…",
      isWanted: hasSite,
      show: ({ diagnostics }) =>
        one("#site-warnings").replaceChildren(...messages.items(diagnostics)),
    },
    tables((key, value) => designs.go(changed(designs.now, key, value))),
    { name: "make", work: "Listing the parts…", isWanted: () => isOpen("make") || isOpen("test") },
    { name: "details", work: "Drawing the details…", isWanted: () => isOpen("report") },
    comparison(start.keys, designs, again),
    ...trial(messages, again),
  ],
  {
    earlier: () => designs.past.at(-1),
    onRead(design, read) {
      known.given = read.given ?? known.given;
      if (read.given) controls.show(read.given, design.changes);
      one("main").classList.toggle("has-site", hasSite(known.given));
      showText(read.text);
      saving.note([design, read.text]);
      keepAddress();
    },
    onError(error) {
      if (one("#status").classList.contains("stale")) showStatus("No verdict", "error");
      messages.fail(error);
    },
  },
);

const examples = control("#examples");
examples.append(...start.examples.map(({ title, path }) => new Option(title, path)));
examples.onchange = () => {
  const example = start.examples.find(({ path }) => path === examples.value);
  examples.value = "";
  if (example)
    messages.attempt(() => opening.load(example.path, example.text, received(example.files)));
};

/** @type {Record<string, () => Promise<unknown>>} */
const COMMANDS = {
  open: async () => opening.open(await attachments(await choose({ multiple: true }))),
  "open-folder": async () =>
    opening.open(await attachments(await choose({ webkitdirectory: true }))),
  save: () => saving.save(),
  undo: async () => designs.undo(),
  redo: async () => designs.redo(),
};
for (const [id, command] of Object.entries(COMMANDS))
  one(`#${id}`).onclick = () => messages.attempt(command);

addEventListener("keydown", (event) => {
  const shortcuts = { s: "save", o: "open", y: "redo", z: event.shiftKey ? "redo" : "undo" };
  const name = Object(shortcuts)[event.key?.toLowerCase()];
  if (!name || !(event.ctrlKey || event.metaKey) || event.altKey) return;
  // The text and the boxes that are no keys have the browser's own undo.
  const hasOwnUndo = document.activeElement?.matches("textarea, input:not(.field input)");
  if (document.querySelector("dialog") || (hasOwnUndo && name.endsWith("do"))) return;
  event.preventDefault();
  messages.attempt(COMMANDS[name]);
});
addEventListener("change", () => designs.endStep());
addEventListener("focusout", () => designs.endStep());
addEventListener("click", ({ target }) => {
  if (target instanceof HTMLElement && target.dataset.key) controls.reveal(target.dataset.key);
});
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => {
  const transfer = event.dataTransfer;
  if (!transfer?.files.length) return;
  event.preventDefault();
  messages.attempt(async () => opening.open(await attachments(await dropped(transfer))));
});
// A table on the disk may have been edited while the page was in the background.
addEventListener("focus", () => {
  if (designs.now.isOnDisk) again("all");
  opening.refresh().catch(() => {});
});
addEventListener("beforeunload", (event) => saving.isSafe || event.preventDefault());

setUpEditor((text) => designs.go({ ...designs.now, text, changes: {} }, "text"));
setUpSearch(designs, messages);
setUpDownloads(start.formats, designs, messages);
if (isStatic) keepAddress = await setUpSharing(opening);
setUpTabs(() => again());
for (const group of all("header fieldset")) group.removeAttribute("disabled");
one("main").inert = false;
