// The design file's text, with the numbers of its lines.

import { control, one } from "./dom.js";
import { openTab } from "./tabs.js";

const source = control("#text");

function numberLines() {
  const lines = source.value.split("\n");
  one("#lines").textContent = lines.map((_, index) => index + 1).join("\n");
}

/** @param {(text: string) => void} onEdit */
export function setUpEditor(onEdit) {
  source.oninput = () => {
    numberLines();
    onEdit(source.value);
  };
  source.onscroll = () => {
    one("#lines").scrollTop = source.scrollTop;
  };
}

/**
 * Equal text is left alone, so that the browser's own undo keeps its steps.
 * @param {string} text
 */
export function showText(text) {
  if (source.value === text) return;
  source.value = text;
  numberLines();
}

/** @param {number} line Counted from 1. */
export function goToLine(line) {
  openTab("source");
  const lines = source.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  source.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
  source.focus();
}
