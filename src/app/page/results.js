// Keeps the results up with the design: the shape first, then the slower figures.

import { ask } from "./ask.js";
import { showCounts } from "./counts.js";
import { all, make, one } from "./dom.js";
import { viewer } from "./viewer.js";

/** @import { Design, Figure, Replies, Results as Part } from "../protocol.js" */
/** @typedef {"shape" | "performance" | "verdict" | "energy" | "details" | "compare"} Stage */

/**
 * How long a newer change waits for an older one's stage before it cancels that. Most stages end
 * sooner, and so the runner keeps moving while a slider does.
 */
const PATIENCE_MILLISECONDS = 200;

/** @type {Record<Stage, string>} */
const WORK = {
  shape: "Shaping the blade…",
  performance: "Predicting the power…",
  verdict: "Checking the part…",
  energy: "Adding up the year…",
  details: "Drawing the details…",
  compare: "Comparing…",
};

/** How far a figure has moved. @type {(now: Figure, was?: Figure) => Node} */
function movement(now, was) {
  const percent = was && was.value > 0 ? 100 * (now.value / was.value - 1) : 0;
  const size = Math.abs(percent);
  const text = `${percent < 0 ? "−" : "+"}${size.toFixed(size < 10 ? 1 : 0)}%`;
  return make("span", { title: `Before this change: ${was?.text}` }, size < 0.05 ? "" : text);
}

export class Results {
  /** The newest design, until work on it starts. @type {Design | undefined} */
  #waiting;
  /** @type {AbortController | undefined} */
  #work;
  /** The design on show, and the stages of it that are. @type {Design | undefined} */
  #shown;
  /** @type {Map<Stage, Part>} */
  #done = new Map();
  /** @type {WeakMap<Design, Record<string, Figure>>} */
  #figures = new WeakMap();
  #showScene = viewer(one("#viewer"));

  /**
   * @param {object} page
   * @param {import("./controls.js").Controls} page.controls
   * @param {import("./messages.js").Messages} page.messages
   * @param {(design: Design, read: Replies["read"]) => Promise<void>} page.onRead
   * @param {(design: Design) => void} page.adopt
   * @param {() => Design | undefined} page.earlier What undo would return to.
   */
  constructor(page) {
    this.page = page;
  }

  /** @type {(design: Design, again?: Stage | "all") => void} */
  follow(design, again) {
    if (again === "all") this.#done.clear();
    else if (again) this.#done.delete(again);
    this.#waiting = design;
    one("main").ariaBusy = "true";
    const older = this.#work;
    if (older) setTimeout(() => older.abort(), PATIENCE_MILLISECONDS);
    else void this.#catchUp();
  }

  async #catchUp() {
    for (let design = this.#waiting; design; design = this.#waiting) {
      this.#waiting = undefined;
      this.#work = new AbortController();
      try {
        await this.#show(design, this.#work.signal);
      } catch (error) {
        if (!this.#waiting) this.page.messages.fail(error);
      }
    }
    this.#work = undefined;
    one("#work").textContent = "";
    one("main").ariaBusy = "false";
  }

  /** @type {(design: Design, signal: AbortSignal) => Promise<void>} */
  async #show(design, signal) {
    if (design !== this.#shown) {
      this.#shown = design;
      this.#done.clear();
      for (const slot of all("[data-stage]")) slot.classList.add("stale");
    }
    const read = await ask("read", { design }, signal);
    const hasSite = Boolean(read.given?.["site.record"]);
    one("main").classList.toggle("has-site", hasSite);
    const noted = this.#waiting ? undefined : this.page.onRead(design, read);
    /** @type {[Stage, unknown][]} */
    const stages = [
      ["shape", true],
      ["performance", true],
      ["verdict", true],
      ["energy", hasSite],
      ["compare", !one("#counts").hidden],
      ["details", !one("#report").hidden],
    ];
    for (const [stage, isWanted] of stages) {
      if (!isWanted || this.#done.has(stage)) continue;
      one("#work").textContent = WORK[stage];
      const blades =
        stage === "compare"
          ? await showCounts(design, this.page.adopt, hasSite, signal)
          : undefined;
      this.#place(design, stage, await ask(stage, { design, blades }, signal));
      if (!this.#waiting) continue;
      // The counts to compare may have changed meanwhile.
      this.#done.delete("compare");
      return;
    }
    await noted;
  }

  /** @type {(design: Design, stage: Stage, part: Part) => void} */
  #place(design, stage, part) {
    const { controls, messages } = this.page;
    this.#done.set(stage, part);
    if (stage === "shape") messages.clearError();
    if (part.scene) this.#showScene(part.scene);
    controls.derive(part.derived ?? {});
    // The library has escaped the user's text in these.
    for (const [id, html] of Object.entries(part.panels ?? {})) one(`#${id}`).innerHTML = html;
    this.#figures.set(design, { ...this.#figures.get(design), ...part.figures });
    const earlier = this.page.earlier();
    const before = earlier?.path === design.path ? this.#figures.get(earlier) : undefined;
    for (const [name, figure] of Object.entries(part.figures ?? {})) {
      for (const slot of all(`[data-result=${name}]`)) {
        slot.dataset.value = String(figure.value);
        const note = make("small", {}, figure.note);
        slot.replaceChildren(figure.text, " ", movement(figure, before?.[name]), note);
      }
    }
    if (part.diagnostics) {
      const warnings = [...this.#done.values()].flatMap((done) => done.diagnostics ?? []);
      const distinct = new Map(warnings.map((warning) => [warning.message, warning]));
      messages.verdict([...distinct.values()], this.#done.get("verdict"));
    }
    for (const slot of all(`[data-stage=${stage}]`)) slot.classList.remove("stale");
    performance.clearMarks(stage);
    performance.mark(stage);
  }
}
