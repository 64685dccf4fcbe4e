// A design in the page's address, after the #, which a browser sends to no server.

import { ask } from "./ask.js";
import { attachment, fromBase64, toBase64 } from "./files.js";

/** @import { Design } from "../protocol.js" */

const PREFIX = "#design=";
/** In characters of base64. Larger tables would make a link that mail programs cut. */
const LARGEST_TABLES = 100_000;
/** Of the unpacked design, in characters. */
const LONGEST = 2_000_000;

/**
 * The address holds the design and the files that it names, if those are small enough.
 * @type {(design: Design) => Promise<{address: string, hasTables: boolean}>}
 */
export async function addressOf(design) {
  const hasFiles = Object.keys(design.files).length > 0;
  const {
    path,
    text,
    files: named,
  } = hasFiles
    ? await ask("gather", { design })
    : { path: design.path, text: (await ask("read", { design })).text, files: {} };
  const tables = Object.entries(named).map(([name, held]) => [name, design.files[held].base64]);
  const hasTables = tables.reduce((sum, [, base64]) => sum + base64.length, 0) <= LARGEST_TABLES;
  const plain = new Blob([JSON.stringify({ path, text, files: hasTables ? tables : [] })]);
  const packed = await new Response(
    plain.stream().pipeThrough(new CompressionStream("deflate")),
  ).blob();
  const base64 = await toBase64(packed);
  const address = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return { address, hasTables };
}

/** @type {(hash: string) => Promise<Design | undefined>} */
export async function designIn(hash) {
  if (!hash.startsWith(PREFIX)) return undefined;
  try {
    const packed = fromBase64(hash.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    const reader = bytes.pipeThrough(new TextDecoderStream()).getReader();
    let json = "";
    for (
      let part = await reader.read();
      !part.done && json.length < LONGEST;
      part = await reader.read()
    ) {
      json += part.value;
    }
    /** @type {{path: unknown, text: unknown, files: unknown[][]}} */
    const { path, text, files } = JSON.parse(json);
    const tables = files.map(([name, base64]) => [name, attachment(String(base64))]);
    return {
      path: String(path),
      text: String(text),
      changes: {},
      files: Object.fromEntries(tables),
      isOnDisk: false,
    };
  } catch {
    throw new Error("the design in this link cannot be read: check that the link is whole");
  }
}
