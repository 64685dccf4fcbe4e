// The row of tabs, with the arrow keys that ARIA's pattern asks for.

import { all, one } from "./dom.js";

/** @param {() => void} onChange */
export function setUpTabs(onChange) {
  const tabs = all("[role=tab]");
  /** @param {HTMLElement} chosen */
  const select = (chosen) => {
    for (const tab of tabs) {
      Object.assign(tab, {
        ariaSelected: String(tab === chosen),
        tabIndex: tab === chosen ? 0 : -1,
      });
      const panel = one(`#${tab.getAttribute("aria-controls")}`);
      Object.assign(panel, { hidden: tab !== chosen, ariaLabel: tab.textContent });
    }
    onChange();
  };
  for (const [index, tab] of tabs.entries()) {
    tab.onclick = () => select(tab);
    tab.onkeydown = (event) => {
      const step = { ArrowRight: 1, ArrowLeft: tabs.length - 1 }[event.key];
      if (!step) return;
      const next = tabs[(index + step) % tabs.length];
      next.focus();
      select(next);
    };
  }
  select(tabs[0]);
}

/** @param {string} panel Its id. */
export function openTab(panel) {
  one(`[role=tab][aria-controls=${panel}]`).click();
}

/** @param {string} panel Its id. */
export function isOpen(panel) {
  return !one(`#${panel}`).hidden;
}
