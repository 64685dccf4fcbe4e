// Keeps the results up with the design: the shape first, then the slower figures.

import { ask } from "./ask.js";
import { all, fill, make, one } from "./dom.js";

/** @import { Design, Figure, Replies, Results as Part } from "../protocol.js" */

/**
 * A part of the results. Its name is that of its request, and of its places in the page.
 * @typedef {object} Stage
 * @property {string} name
 * @property {string} work What the page says meanwhile.
 * @property {(given: Record<string, string>) => unknown} [isWanted]
 * @property {(design: Design, signal: AbortSignal, given: Record<string, string>) => Promise<Part>} [get]
 * @property {(part: Part, design: Design) => void} [show]
 * @property {boolean} [comesAfterErrors] Whether it helps even when the design has an error.
 */

/**
 * How long a newer change waits for an older one's stage before it cancels that. Most stages end
 * sooner, and so the runner keeps moving while a slider does.
 */
const PATIENCE_MILLISECONDS = 200;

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
  /** @type {Set<string>} */
  #done = new Set();
  /** @type {WeakMap<Design, Record<string, Figure>>} */
  #figures = new WeakMap();

  /**
   * @param {Stage[]} stages
   * @param {object} page
   * @param {(design: Design, read: Replies["read"]) => void} page.onRead
   * @param {(error: unknown) => void} page.onError
   * @param {() => Design | undefined} page.earlier What undo would return to.
   */
  constructor(stages, page) {
    this.stages = stages;
    this.page = page;
  }

  /** @type {(design: Design, again?: string) => void} `again` is a stage's name, or "all". */
  follow(design, again = "") {
    if (again === "all") this.#done.clear();
    this.#done.delete(again);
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
      await this.#show(design, this.#work.signal).catch((error) => this.#fail(error));
    }
    this.#work = undefined;
    one("#work").textContent = "";
    one("main").ariaBusy = "false";
  }

  /** @param {unknown} error */
  #fail(error) {
    if (!this.#waiting) this.page.onError(error);
  }

  /** @type {(design: Design, signal: AbortSignal) => Promise<void>} */
  async #show(design, signal) {
    if (design !== this.#shown) {
      this.#shown = design;
      this.#done.clear();
      for (const slot of all("[data-stage]")) slot.classList.add("stale");
    }
    const read = await ask("read", { design }, signal);
    if (!this.#waiting) this.page.onRead(design, read);
    const given = read.given ?? {};
    let hasFailed = false;
    for (const stage of this.stages) {
      if (this.#done.has(stage.name) || (stage.isWanted && !stage.isWanted(given))) continue;
      if (hasFailed && !stage.comesAfterErrors) continue;
      one("#work").textContent = stage.work;
      // Its own inputs may change while it is at work, and then it is asked for again.
      this.#done.add(stage.name);
      try {
        const request = /** @type {"shape"} */ (stage.name);
        const part = await (stage.get?.(design, signal, given) ?? ask(request, { design }, signal));
        this.#place(design, stage, part);
      } catch (error) {
        this.#done.delete(stage.name);
        if (!hasFailed) this.#fail(error);
        hasFailed = true;
      }
      if (this.#waiting) return;
    }
  }

  /** @type {(design: Design, stage: Stage, part: Part) => void} */
  #place(design, stage, part) {
    fill(part.panels);
    this.#figures.set(design, { ...this.#figures.get(design), ...part.figures });
    const earlier = this.page.earlier();
    const before = earlier?.path === design.path ? this.#figures.get(earlier) : undefined;
    for (const [name, figure] of Object.entries(part.figures ?? {})) {
      for (const slot of all(`[data-result=${name}]`)) {
        slot.dataset.value = String(figure.value);
        slot.replaceChildren(figure.text);
        if (slot.matches("dd"))
          slot.append(" ", movement(figure, before?.[name]), make("small", {}, figure.note));
      }
    }
    stage.show?.(part, design);
    for (const slot of all(`[data-stage=${stage.name}]`)) slot.classList.remove("stale");
    performance.clearMarks(stage.name);
    performance.mark(stage.name);
  }
}
