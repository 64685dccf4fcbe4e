// Small helps for building the page. Strings always go in as text.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {object} properties
 * @param {(Node | string)[]} children
 */
export function make(tag, properties = {}, ...children) {
  const element = document.createElement(tag);
  Object.assign(element, properties);
  element.append(...children);
  return element;
}

/** @type {(text: string, onclick: () => unknown, ariaLabel?: string) => HTMLButtonElement} */
export function button(text, onclick, ariaLabel) {
  return make("button", { type: "button", onclick, ariaLabel }, text);
}

/** @param {string} selector */
export function all(selector) {
  return /** @type {HTMLElement[]} */ ([...document.querySelectorAll(selector)]);
}

/** @param {string} selector Of an element that index.html has. */
export function one(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** @param {string} selector Of a control that index.html has. */
export function control(selector) {
  return /** @type {HTMLInputElement} */ (one(selector));
}

/** @param {string} name Such as `trailing_edge`. */
export function words(name) {
  return name.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}

/** @type {(tag: string, attributes?: object, ...children: (Node | string)[]) => SVGElement} */
export function drawn(tag, attributes = {}, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/** @type {(text: string, onclick: () => unknown) => HTMLButtonElement} */
export function link(text, onclick) {
  return Object.assign(button(text, onclick), { className: "link" });
}

/** @param {Record<string, string>} panels The library has escaped the user's text in these. */
export function fill(panels = {}) {
  for (const [id, html] of Object.entries(panels)) one(`#${id}`).innerHTML = html;
}
