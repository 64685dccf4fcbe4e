// Files from and to the user's disk, as the browser allows.

import { Refusal } from "./ask.js";
import { make } from "./dom.js";

/** @import { Attachment, Download } from "../protocol.js" */
/** @typedef {[name: string, file: File][]} Chosen */

/** As in request.rs. */
const MOST_MEGABYTES = 100;
const MOST_FILES = 2000;

/** @type {(blob: Blob) => Promise<string>} */
export function toBase64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).match(/;base64,([^,]*)$/)?.[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** @param {string} base64 */
export function fromBase64(base64) {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
  return new Blob([bytes]);
}

/** @type {(base64: string, source?: File) => Attachment} */
export function attachment(base64, source) {
  return { id: crypto.getRandomValues(new Uint32Array(4)).join("-"), base64, source };
}

/** Files that the library gave. @param {Download[]} files */
export function received(files) {
  return Object.fromEntries(files.map(({ name, base64 }) => [name, attachment(base64)]));
}

function tooMuch() {
  const message = `more than ${MOST_FILES} files or ${MOST_MEGABYTES} MB are chosen`;
  const remedy = "choose only the design and the files that it names";
  return new Refusal({ code: "input", key: null, message, remedy });
}

/**
 * Of a folder that holds too much, the largest files are left out. If the design names one of
 * them, its error says so.
 * @type {(chosen: Chosen) => Promise<Record<string, Attachment>>}
 */
export async function attachments(chosen) {
  const visible = chosen.filter(([name]) => !/(^|\/)\./.test(name));
  let room = MOST_MEGABYTES * 1e6;
  const shown = visible
    .sort((a, b) => a[1].size - b[1].size)
    .filter(([, { size }]) => {
      room -= size;
      return room >= 0;
    });
  if (shown.length > MOST_FILES || (visible.length && !shown.length)) throw tooMuch();
  const read = shown.map(async ([name, file]) => [name, attachment(await toBase64(file), file)]);
  return Object.fromEntries(await Promise.all(read));
}

/**
 * Opens the browser's dialogue. It never answers if the user cancels.
 * @type {(options: {multiple?: boolean, webkitdirectory?: boolean}) => Promise<Chosen>}
 */
export function choose(options) {
  return new Promise((resolve) => {
    const input = make("input", { type: "file", ...options });
    input.onchange = () =>
      resolve([...(input.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]));
    input.click();
  });
}

/** The files of a drop, with those in its folders. @param {DataTransfer} transfer */
export async function dropped(transfer) {
  const waiting = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  /** @type {Chosen} */
  const chosen = waiting.length ? [] : [...transfer.files].map((file) => [file.name, file]);
  for (const entry of waiting) {
    if (waiting.length > 2 * MOST_FILES) throw tooMuch();
    if (entry.name.startsWith(".")) continue;
    if (entry.isFile) {
      const file = await new Promise((done, fail) =>
        /** @type {FileSystemFileEntry} */ (entry).file(done, fail),
      );
      chosen.push([entry.fullPath.slice(1), file]);
      continue;
    }
    const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
    for (let before = -1; before < waiting.length; ) {
      before = waiting.length;
      waiting.push(...(await new Promise((done, fail) => reader.readEntries(done, fail))));
    }
  }
  return chosen;
}

/** @param {Download} file */
export function download({ name, base64 }) {
  const href = URL.createObjectURL(fromBase64(base64));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
