// A table's first rows, what each column was taken for, and the menus that correct it.

import { ask, Refusal } from "./ask.js";
import { labelOf } from "./controls.js";
import { link, make, one, words } from "./dom.js";
import { isOpen } from "./tabs.js";
import { listIn } from "./units.js";

/** @import { Replies } from "../protocol.js" */

/**
 * For each key that names a table, the key that names its columns.
 * @type {Record<string, string>}
 */
const COLUMN_KEYS = {
  "blade.table": "blade.columns",
  "site.record": "site.columns",
  "site.rating": "site.rating_columns",
  "drive.load": "drive.columns",
};

/** @param {string} key */
const columnKey = (key) =>
  COLUMN_KEYS[key] ?? (/^sections\..+\.polars$/.test(key) ? key.replace(/polars$/, "columns") : "");

/** What the user has named, by the column's heading or number. @param {string[]} entries */
function namedIn(entries) {
  return entries.flatMap((entry) => {
    const [, quantity, heading, unit = ""] =
      entry.match(/^\s*(.+?)\s*=\s*(.+?)(?:\s*\(([^()]*)\))?\s*$/) ?? [];
    return quantity ? { quantity, heading, unit } : [];
  });
}

/**
 * @param {string} file Perhaps with `#` and a sheet.
 * @param {Replies["preview"]} preview
 * @param {string[]} entries The columns that are named now.
 * @param {{name: (entries: string[]) => void, pick: (file: string) => void}} change
 */
export function previewOf(file, { table, opening, sheets, read, quantities }, entries, change) {
  const found = read?.columns.map(
    ({ quantity, heading, unit }) => `${quantity} from "${heading}"${unit && ` in ${unit}`}`,
  );
  const said = make(
    "p",
    { className: "note" },
    read ? `${read.rows} rows were read: ${found?.join(", ")}. ` : "It has not been read. ",
  );
  if (entries.length)
    said.append(link("Find the columns by their headings", () => change.name([])));
  const shown = make("div", { className: "preview" }, said);
  if (sheets.length > 1) {
    const menu = make("select", {}, ...sheets.map((name) => new Option(name)));
    const picked = sheets.find((name) => file.endsWith(`#${name}`));
    menu.value = picked ?? read?.sheet ?? "";
    menu.onchange = () =>
      change.pick(`${picked ? file.slice(0, -picked.length - 1) : file}#${menu.value}`);
    shown.prepend(make("label", {}, "Sheet ", menu));
  }
  if (!table) {
    shown.append(make("pre", {}, opening));
    return shown;
  }

  const columns = table.headings.map((heading, index) => {
    const number = String(table.firstNumber + index);
    const known = [...namedIn(entries), ...(read?.columns ?? [])];
    const own = known.find((one) => [heading, number].includes(one.heading));
    const options = quantities.map((name) => new Option(name));
    const menu = make(
      "select",
      { ariaLabel: `Quantity in ${heading}` },
      new Option("not used", ""),
      ...options,
    );
    menu.value = own?.quantity ?? "";
    const unit = make("input", {
      value: own?.unit ?? "",
      placeholder: "unit",
      ariaLabel: `Unit in ${heading}`,
    });
    const isPlain =
      !/[()=]/.test(heading) &&
      table.headings.indexOf(heading) === table.headings.lastIndexOf(heading);
    return { place: isPlain ? heading : number, menu, unit };
  });
  for (const column of columns) {
    const send = () => {
      // A quantity has one column, and the latest choice wins.
      const used = columns.filter(
        (one) => one.menu.value && (one === column || one.menu.value !== column.menu.value),
      );
      change.name(
        used.map(
          ({ place, menu, unit }) =>
            `${menu.value} = ${place}${unit.value.trim() && ` (${unit.value.trim()})`}`,
        ),
      );
    };
    column.unit.onchange = send;
    column.menu.onchange = () => {
      column.unit.value = "";
      send();
    };
  }
  /** @type {(tag: "td" | "th", cells: (Node | string)[]) => HTMLElement} */
  const row = (tag, cells) => make("tr", {}, ...cells.map((cell) => make(tag, {}, cell)));
  const head = [
    row(
      "td",
      columns.map(({ menu }) => menu),
    ),
    row(
      "td",
      columns.map(({ unit }) => unit),
    ),
    row("th", table.headings),
  ];
  const body = make("tbody", {}, ...table.rows.map((cells) => row("td", cells)));
  shown.append(
    make("div", { className: "wide" }, make("table", {}, make("thead", {}, ...head), body)),
  );
  return shown;
}

/** @type {(change: (key: string, value: string) => void) => import("./results.js").Stage} */
export function tables(change) {
  return {
    name: "tables",
    work: "Reading the tables…",
    isWanted: () => isOpen("tables"),
    comesAfterErrors: true,
    async get(design, signal, given) {
      const sections = [];
      for (const [key, value] of Object.entries(given).filter(([key]) => columnKey(key))) {
        const [file, naming] = [String(listIn(value)?.[0] ?? value), columnKey(key)];
        const entries = (listIn(given[naming] ?? "[]") ?? [given[naming]]).map(String);
        const shown = await ask("preview", { design, key: naming, file }, signal).then(
          (preview) =>
            previewOf(file, preview, entries, {
              name: (all) => change(naming, all.length ? JSON.stringify(all) : ""),
              pick: (picked) => change(key, picked),
            }),
          (error) => {
            if (!(error instanceof Refusal)) throw error;
            return make("p", { className: "note" }, error.message);
          },
        );
        sections.push(make("h3", {}, `${words(labelOf(key).replace(/^or /, ""))}: ${file}`), shown);
      }
      const none =
        "When the design names a table, its first rows stand here, with what each column was taken for.";
      one("#tables").replaceChildren(...(sections.length ? sections : [make("p", {}, none)]));
      return {};
    },
  };
}
