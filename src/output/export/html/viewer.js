// The 3D view of the report and the app, and the mouse, touch and keyboard that move it.

import { project, render } from "./raster.js";
import { stage } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */

/**
 * Yaw and pitch in radians. With both at zero the eye is upstream and the first blade points up.
 * @type {Record<string, number[]>}
 */
const VIEWS = {
  home: [0.62, 0.25],
  upstream: [0, 0],
  side: [Math.PI / 2, 0],
  downstream: [Math.PI, 0],
};
/** @type {Record<string, number[]>} */
const ARROW_KEYS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
/** @type {Record<string, number>} */
const ZOOM_KEYS = { "+": 1.25, "=": 1.25, "-": 0.8 };
/** Slow enough for the eye to follow a blade. */
const RADIANS_A_MILLISECOND = 0.001;

/** @type {(value: number, low: number, high: number) => number} */
const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** Draws scenes on a canvas. */
export class View {
  yaw = VIEWS.home[0];
  pitch = VIEWS.home[1];
  zoom = 1;
  pan = [0, 0];
  isApart = false;
  isSpinning = false;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {ReturnType<typeof stage> | undefined} */
  #stage;
  #frame = 0;
  #rest = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    new ResizeObserver(() => this.redraw()).observe(canvas);
  }

  /** Keeps the point of view. Without a scene, it sets the last one up anew. */
  show(scene = this.#scene) {
    this.#scene = scene;
    this.#stage = scene && stage(scene, this.isApart);
    this.#drawCoarse();
  }

  redraw() {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#rest);
    this.#frame = requestAnimationFrame(() => this.#drawCoarse());
  }

  /** Coarse while the view moves, and fine once it rests. */
  #drawCoarse() {
    this.#draw(1);
    clearTimeout(this.#rest);
    if (this.isSpinning) this.redraw();
    else this.#rest = setTimeout(() => this.drawFine(), 150);
  }

  drawFine() {
    this.#draw(clamp(devicePixelRatio, 2, 3));
  }

  /** @param {number} density The number of pixels drawn across one of the page's. */
  #draw(density) {
    const { canvas, yaw, pitch, zoom, pan } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * density),
    );
    const pen = canvas.getContext("2d");
    if (!(this.#scene && this.#stage && pen && width && height)) return;
    const { turning, still, labels, reach } = this.#stage;
    const level = [0, Math.sin(yaw), -Math.cos(yaw)],
      size = Math.min(width, height) * zoom;
    const eye = {
      right: [0, Math.cos(yaw), Math.sin(yaw)],
      up: [Math.cos(pitch), -Math.sin(pitch) * level[1], -Math.sin(pitch) * level[2]],
      toward: [Math.sin(pitch), Math.cos(pitch) * level[1], Math.cos(pitch) * level[2]],
      scale: (0.41 * size) / reach,
      middle: [width / 2 + pan[0] * size, height / 2 + (pan[1] + 0.035) * size],
    };
    const spun = this.isSpinning ? this.#scene.spin * RADIANS_A_MILLISECOND * performance.now() : 0;
    const turned = turning.map((placed) => ({ ...placed, turn: placed.turn + spun }));
    Object.assign(canvas, { width, height });
    pen.putImageData(render([...turned, ...still], eye, width, height), 0, 0);
    pen.font = `600 ${14 * density}px system-ui, sans-serif`;
    Object.assign(pen, { textAlign: "center", lineJoin: "round", lineWidth: 3 * density });
    pen.strokeStyle = getComputedStyle(canvas).backgroundColor;
    for (const { text, colour, at } of labels) {
      const [x, y] = project(eye, at);
      pen.fillStyle = `rgb(${colour.map((value) => 0.9 * value)})`;
      // In a small view, a label would stick out at the top.
      const baseline = y > 0 ? Math.max(y - 12 * density, 13 * density) : y - 12 * density;
      pen.strokeText(text, x, baseline);
      pen.fillText(text, x, baseline);
    }
  }

  /** @param {string} name */
  look(name) {
    Object.assign(this, { yaw: VIEWS[name][0], pitch: VIEWS[name][1], zoom: 1, pan: [0, 0] });
  }

  /** @type {(across: number, down: number) => void} */
  turn(across, down) {
    this.yaw -= across;
    this.pitch = clamp(this.pitch + down, -Math.PI / 2, Math.PI / 2);
  }

  /** @param {number} factor */
  zoomBy(factor) {
    this.zoom = clamp(this.zoom * factor, 0.5, 30);
  }

  /** @type {(across: number, down: number) => void} */
  move(across, down) {
    const size = Math.min(this.canvas.clientWidth, this.canvas.clientHeight) * this.zoom;
    this.pan = [across, down].map((step, k) => clamp(this.pan[k] + step / size, -0.5, 0.5));
  }
}

/** @param {View} view */
function followPointers(view) {
  const { canvas } = view;
  /** @type {Map<number, number[]>} */
  const pointers = new Map();
  canvas.addEventListener("pointerdown", (event) => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, [event.clientX, event.clientY]);
  });
  canvas.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  canvas.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId),
      now = [event.clientX, event.clientY];
    if (!before) return;
    pointers.set(event.pointerId, now);
    const across = now[0] - before[0],
      down = now[1] - before[1];
    const other = [...pointers.values()].find((place) => place !== now);
    if (other) {
      /** @param {number[]} place */
      const gap = (place) => Math.max(1, Math.hypot(place[0] - other[0], place[1] - other[1]));
      view.zoomBy(gap(now) / gap(before));
      view.move(across / 2, down / 2);
    } else if (event.shiftKey || event.buttons & 4) {
      view.move(across, down);
    } else {
      view.turn(across / 120, down / 120);
    }
    view.redraw();
  });
  // The wheel scrolls the page until the view is clicked. A touchpad's pinch always zooms.
  canvas.addEventListener("wheel", (event) => {
    if (document.activeElement !== canvas && !event.ctrlKey) return;
    event.preventDefault();
    view.zoomBy(Math.exp(-clamp(event.deltaY * (event.deltaMode ? 30 : 1), -40, 40) / 200));
    view.redraw();
  });
}

/** @param {View} view */
function followKeys(view) {
  view.canvas.addEventListener("keydown", (event) => {
    const direction = ARROW_KEYS[event.key];
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (direction && event.shiftKey) view.move(20 * direction[0], 20 * direction[1]);
    else if (direction) view.turn(0.13 * direction[0], 0.13 * direction[1]);
    else if (event.key in ZOOM_KEYS) view.zoomBy(ZOOM_KEYS[event.key]);
    else if (event.key === "Home") view.look("home");
    else return;
    event.preventDefault();
    view.redraw();
  });
}

/**
 * Brings the figure that viewer.rs writes to life.
 * @param {HTMLElement} figure
 * @returns {(scene: Scene) => View} What shows a scene in it.
 */
export function viewer(figure) {
  const view = new View(/** @type {HTMLCanvasElement} */ (figure.querySelector("canvas")));
  followPointers(view);
  followKeys(view);
  for (const button of figure.querySelectorAll("button")) {
    const { look, zoom, toggle } = button.dataset;
    button.addEventListener("click", () => {
      if (look) view.look(look);
      if (zoom) view.zoomBy(Number(zoom));
      if (toggle === "isApart" || toggle === "isSpinning") {
        view[toggle] = !view[toggle];
        button.ariaPressed = String(view[toggle]);
        view.show();
      }
      view.redraw();
    });
  }
  figure.classList.add("live");
  return (scene) => {
    figure.classList.toggle("split", scene.parts.length > 0);
    view.show(scene);
    return view;
  };
}
