// The charts of chord, twist and thickness, whose points a user drags.

import { drawn, link, make, one } from "./dom.js";
import { short } from "./units.js";

/** @import { SpanChart } from "../protocol.js" */

const [WIDTH, HEIGHT] = [260, 170];
const PLOT = { left: 38, right: 246, top: 12, bottom: 140 };

/**
 * `size` turns the library's value into the unit shown, and `step` is an arrow key's, in that unit.
 * The chord's key is a factor, so that the chord still follows the duty.
 * @type {Record<string, {title: string, unit: string, size: number, range: number[], step?: number}>}
 */
const KINDS = {
  chord: { title: "Chord", unit: "mm", size: 1000, range: [0.1, 10] },
  twist: { title: "Twist", unit: "°", size: 1, range: [-90, 90], step: 0.25 },
  thickness: { title: "Thickness", unit: "%", size: 100, range: [0.02, 1], step: 0.5 },
};
/** An arrow key's step of the chord, as a share. */
const CHORD_STEP = 0.02;

/** Round values from at most 0 to above the greatest. @param {number[]} values */
function ticks(values) {
  const [least, most] = [Math.min(0, ...values), Math.max(1e-9, ...values) * 1.15];
  const rough = (most - least) / 5;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((round) => round * decade >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.ceil(most / step) - first + 1 }, (_, i) => (first + i) * step);
}

class Chart {
  /** @type {SpanChart} */
  #data = { key: "", curve: [], handles: [] };
  #ticks = [0, 1];
  #isDragged = false;
  #frame = drawn("g");
  #dots = drawn("g");

  /**
   * @param {string} kind
   * @param {(key: string, value: string) => void} change
   * @param {() => void} endStep
   */
  constructor(kind, change, endStep) {
    this.kind = KINDS[kind];
    this.change = change;
    this.endStep = endStep;
    this.svg = drawn("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}` }, this.#frame, this.#dots);
    this.reset = link("Reset", () => change(this.#data.key, ""));
    const { title, unit } = this.kind;
    const caption = make("figcaption", {}, `${title} (${unit})`, this.reset);
    this.element = one("#span").appendChild(make("figure", {}, caption, this.svg));
  }

  /** @param {number} at */
  #x = (at) => PLOT.left + at * (PLOT.right - PLOT.left);
  /** @param {number} value */
  #y(value) {
    const [low, high] = [this.#ticks[0], this.#ticks[this.#ticks.length - 1]];
    return PLOT.bottom - ((value * this.kind.size - low) / (high - low)) * (PLOT.bottom - PLOT.top);
  }

  /** @type {(data: SpanChart | null | undefined, isLatest: boolean) => void} */
  show(data, isLatest) {
    this.element.hidden = !data;
    if (!data) return;
    // The axis and the handles hold still under a hand, and ahead of results that lag.
    if (isLatest && !this.#isDragged) {
      this.#data = structuredClone(data);
      this.#ticks = ticks(data.curve.map(([, value]) => value * this.kind.size));
      this.#placeHandles();
    }
    const rows = this.#ticks.flatMap((tick) => {
      const y = this.#y(tick / this.kind.size);
      const label = drawn(
        "text",
        { x: PLOT.left - 5, y: y + 4, "text-anchor": "end" },
        short(tick),
      );
      return [drawn("line", { x1: PLOT.left, x2: PLOT.right, y1: y, y2: y }), label];
    });
    const places = [0, 0.5, 1].map((at) =>
      drawn("text", { x: this.#x(at), y: HEIGHT - 12, "text-anchor": "middle" }, `${at} R`),
    );
    const points = data.curve.map(([at, value]) => [this.#x(at), this.#y(value)]).join(" ");
    this.#frame.replaceChildren(...rows, ...places, drawn("polyline", { points }));
  }

  #placeHandles() {
    const { handles } = this.#data;
    const { title, unit, size } = this.kind;
    if (this.#dots.children.length !== handles.length)
      this.#dots.replaceChildren(...handles.map((_, index) => this.#handle(index)));
    for (const [index, { at, value }] of handles.entries()) {
      const attributes = {
        cx: this.#x(at),
        cy: this.#y(value),
        "aria-label": `${title} at ${short(at, 2)} R`,
        "aria-valuenow": short(value * size),
        "aria-valuemin": this.#ticks[0],
        "aria-valuemax": this.#ticks.at(-1),
        "aria-valuetext": `${short(value * size)} ${unit}`,
      };
      const dot = this.#dots.children[index];
      for (const [name, text] of Object.entries(attributes)) dot.setAttribute(name, String(text));
      dot.replaceChildren(drawn("title", {}, attributes["aria-valuetext"]));
    }
  }

  /** @param {number} index */
  #handle(index) {
    const dot = drawn("circle", {
      r: 6,
      role: "slider",
      tabindex: 0,
      "aria-orientation": "vertical",
    });
    dot.onkeydown = (event) => {
      const way = { ArrowUp: 1, ArrowRight: 1, ArrowDown: -1, ArrowLeft: -1 }[event.key];
      if (!way) return;
      event.preventDefault();
      const [{ value }, { step, size }] = [this.#data.handles[index], this.kind];
      this.#move(index, value + way * (step ? step / size : CHORD_STEP * value));
      this.#send();
    };
    // A new thickness needs new polars, so it is sent when the hand lets go.
    const isLive = this.kind !== KINDS.thickness;
    let hasMoved = false;
    dot.onpointerdown = (event) => {
      dot.setPointerCapture(event.pointerId);
      [this.#isDragged, hasMoved] = [true, false];
    };
    dot.onpointermove = ({ clientY }) => {
      if (!this.#isDragged) return;
      const box = this.svg.getBoundingClientRect();
      const y = Math.min(HEIGHT, Math.max(0, ((clientY - box.top) * HEIGHT) / box.height));
      this.#move(index, (y - this.#y(0)) / (this.#y(1) - this.#y(0)));
      hasMoved = true;
      if (isLive) this.#send();
    };
    dot.onlostpointercapture = () => {
      this.#isDragged = false;
      if (hasMoved) this.#send();
      this.endStep();
    };
    return dot;
  }

  /** @type {(index: number, value: number) => void} */
  #move(index, value) {
    const [handle, { range, step }] = [this.#data.handles[index], this.kind];
    const wanted = step ? handle.own + value - handle.value : (handle.own * value) / handle.value;
    const own = Math.min(range[1], Math.max(range[0], wanted));
    handle.value = step ? handle.value + own - handle.own : (handle.value * own) / handle.own;
    handle.own = own;
    this.#placeHandles();
  }

  #send() {
    const list = this.#data.handles.map(({ at, own }) => [at, Number(short(own, 4))]);
    this.change(this.#data.key, JSON.stringify(list));
  }

  /** @param {Record<string, string>} given */
  offerReset(given) {
    this.reset.hidden = !given[this.#data.key];
  }
}

export class SpanCharts {
  /**
   * @param {(key: string, value: string) => void} change
   * @param {() => void} endStep
   */
  constructor(change, endStep) {
    this.charts = Object.keys(KINDS).map((kind) => ({
      kind,
      chart: new Chart(kind, change, endStep),
    }));
  }

  /** @type {(span: Record<string, SpanChart | null>, given: Record<string, string>, isLatest: boolean) => void} */
  show(span, given, isLatest) {
    for (const { kind, chart } of this.charts) {
      chart.show(span[kind], isLatest);
      chart.offerReset(given);
    }
  }
}
