// The tab Test: the predicted curve, and a test's readings beside it.

import { ask, Refusal } from "./ask.js";
import { control, make, one } from "./dom.js";
import { attachments, choose } from "./files.js";
import { previewOf } from "./tables.js";
import { isOpen } from "./tabs.js";

/** @import { Design } from "../protocol.js" */

/** These files are no part of the design, so they lie in a folder that no key names. */
const FOLDER = "the test/";

/** @param {{multiple?: boolean}} options */
async function chosen(options) {
  const files = await attachments(await choose(options));
  return Object.fromEntries(Object.entries(files).map(([name, file]) => [FOLDER + name, file]));
}

/**
 * @param {import("./messages.js").Messages} messages
 * @param {(stage: string) => void} again
 * @returns {import("./results.js").Stage[]}
 */
export function trial(messages, again) {
  /** @type {{log: Design["files"], curves: Design["files"], file: string, columns: string[]}} */
  const own = { log: {}, curves: {}, file: "", columns: [] };
  /** @type {(design: Design) => Design} */
  const withFiles = (design) => ({
    ...design,
    files: { ...design.files, ...own.log, ...own.curves },
  });
  /** @type {(stage: string, changes: Partial<typeof own>) => void} */
  const set = (stage, changes) => {
    Object.assign(own, changes);
    again(stage);
  };
  one("#points").onchange = () => again("curve");
  one("#beside").onclick = () =>
    messages.attempt(async () => set("curve", { curves: await chosen({ multiple: true }) }));
  one("#readings").onclick = () =>
    messages.attempt(async () => {
      const log = await chosen({});
      set("measure", { log, file: Object.keys(log)[0] ?? "", columns: [] });
    });

  /** @type {(design: Design, signal: AbortSignal) => Promise<import("../protocol.js").Results>} */
  async function measure(design, signal) {
    const { file, columns } = own;
    const found = await ask("measure", { design: withFiles(design), file, columns }, signal).catch(
      (error) => {
        if (!(error instanceof Refusal)) throw error;
        return { diagnostics: [error.diagnostic], panels: { measured: "" }, read: null };
      },
    );
    const preview = await ask(
      "preview",
      { design: { ...withFiles(design), path: "" }, key: "", file },
      signal,
    );
    const shown = previewOf(file, { ...preview, read: found.read ?? null }, columns, {
      name: (columns) => set("measure", { columns }),
      pick: (file) => set("measure", { file }),
    });
    const warnings = make("ul", { className: "warnings" }, ...messages.items(found.diagnostics));
    one("#log").replaceChildren(make("h3", {}, file.slice(FOLDER.length)), shown, warnings);
    return found;
  }

  return [
    {
      name: "measure",
      work: "Reducing the readings…",
      isWanted: () => isOpen("test") && own.file,
      get: measure,
    },
    {
      name: "curve",
      work: "Predicting the curve…",
      isWanted: () => isOpen("test"),
      get(design, signal) {
        const [size, speed, rpm] = ["size", "speed", "rpm"].map(
          (id) => control(`#curve-${id}`).value,
        );
        const points = { model: Boolean(size), speed, rpm, beside: Object.keys(own.curves) };
        return ask("curve", { design: withFiles(design), ...points }, signal);
      },
      show: ({ diagnostics }) =>
        one("#curve-warnings").replaceChildren(...messages.items(diagnostics)),
    },
  ];
}
