// Numbers and units as people type them.

/** @import { Unit } from "../protocol.js" */

const NUMBER = /^([-+−]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?)\s*(.*)$/i;

/** @param {number} value */
export const short = (value, figures = 3) => String(Number(value.toPrecision(figures)));

/**
 * The number in `text`, and its unit if it has one. Undefined for anything else.
 * @type {(text: string, units?: Unit[]) => {digits: string, value: number, unit?: Unit} | undefined}
 */
export function quantity(text, units = []) {
  const [, digits, rest] = text.trim().match(NUMBER) ?? [];
  if (!digits) return undefined;
  /** @param {(name: string) => string} plain */
  const named = (plain) => units.filter(({ names }) => names.map(plain).includes(plain(rest)));
  // Letter case counts only where it tells two units apart, as in mW and MW.
  const found = [named(String), named((name) => name.toLowerCase())].find((all) => all.length);
  if (rest && found?.length !== 1) return undefined;
  const value = Number(digits.replace(",", ".").replace("−", "-"));
  return { digits, value, unit: rest ? found?.[0] : undefined };
}

/** @type {(value: number, from?: Unit, to?: Unit) => number} No unit stands for the base unit. */
export function converted(value, from, to) {
  return (value * (from?.size ?? 1) + (from?.zero ?? 0) - (to?.zero ?? 0)) / (to?.size ?? 1);
}

/**
 * The three sides in `220 x 220 x 250`, `22 × 22 × 25 cm` or `220,220,250`. A unit at the end
 * counts for all.
 * @type {(text: string, units: Unit[]) => {digits: string, value: number, unit?: Unit}[] | undefined}
 */
export function sides(text, units) {
  const ways = [/\s*[x×*;]\s*/i, /,\s+/, /,/, /\s+(?=[\d.])/];
  const parts = ways.map((way) => text.trim().split(way)).find((all) => all.length === 3);
  const found = parts?.flatMap((part) => quantity(part, units) ?? []);
  if (found?.length !== 3) return undefined;
  return found.map((side) => ({ ...side, unit: side.unit ?? found[2].unit }));
}

/** @type {(text: string) => unknown[] | undefined} */
export function listIn(text) {
  try {
    return text.startsWith("[") ? JSON.parse(text) : undefined;
  } catch {
    return undefined;
  }
}
