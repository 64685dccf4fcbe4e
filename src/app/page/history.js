// The design being edited, and the earlier ones that undo returns to.

/** @import { Design } from "../protocol.js" */

const MOST_STEPS = 500;

/**
 * The latest change comes last. So it takes the place of a rival, which returns if it is emptied.
 * @type {(design: Design, key: string, value: string) => Design}
 */
export function changed(design, key, value) {
  const earlier = Object.entries(design.changes).filter(([name]) => name !== key);
  return { ...design, changes: { ...Object.fromEntries(earlier), [key]: value } };
}

export class History {
  /** @type {Design[]} */
  past = [];
  /** @type {Design[]} */
  future = [];
  /** What made the last step, while more of the same may still join it. */
  #author = "";

  /**
   * @param {Design} first
   * @param {() => void} onChange
   */
  constructor(first, onChange) {
    this.now = first;
    this.onChange = onChange;
  }

  /**
   * @param {Design} design
   * @param {string} author The keystrokes or the drag of one control make one step.
   */
  go(design, author = "") {
    if (!author || author !== this.#author) this.past = [...this.past.slice(-MOST_STEPS), this.now];
    this.future = [];
    this.#author = author;
    this.now = design;
    this.onChange();
  }

  /** The same design in another form, which is no step. @param {Design} design */
  replace(design) {
    this.now = design;
    this.onChange();
  }

  endStep() {
    this.#author = "";
  }

  undo() {
    this.#move(this.past, this.future);
  }

  redo() {
    this.#move(this.future, this.past);
  }

  /** @type {(from: Design[], to: Design[]) => void} */
  #move(from, to) {
    const design = from.pop();
    if (!design) return;
    to.push(this.now);
    this.now = design;
    this.endStep();
    this.onChange();
  }
}
