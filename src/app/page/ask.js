// Requests to the library, wherever it runs.

import { send } from "./backend.js";

/** @import { Design, Diagnostic, Progress, Replies } from "../protocol.js" */

/**
 * @typedef {object} Job
 * @property {AbortSignal} [signal]
 * @property {(progress: Progress) => void} [onProgress]
 * @property {boolean} [isAside] Whether it must neither wait for results nor hold them up.
 */

const ASIDE = ["open", "gather", "pack", "save", "export", "cfd", "optimize", "sections", "polar"];

/** Something that cannot be done, with its cause and remedy. */
export class Refusal extends Error {
  /** @param {Diagnostic} diagnostic */
  constructor(diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

/**
 * A file's content is sent only when the library says that it lacks it.
 * @template {keyof Replies} Ask
 * @param {Ask} what
 * @param {{design?: Design} & Record<string, unknown>} details
 * @param {AbortSignal} [signal]
 * @param {Job["onProgress"]} [onProgress]
 * @returns {Promise<Replies[Ask]>}
 */
export async function ask(what, { design, ...details } = {}, signal, onProgress) {
  const files = Object.entries(design?.files ?? {});
  const ids = Object.fromEntries(files.map(([name, { id }]) => [name, id]));
  const request = { ask: what, design: design && { ...design, files: ids }, ...details };
  const job = { signal, onProgress, isAside: ASIDE.includes(what) };
  let reply = JSON.parse(await send(JSON.stringify(request), job));
  if (reply.lacksFiles) {
    const contents = files.map(([, { id, base64 }]) => ({ id, base64 }));
    reply = JSON.parse(await send(JSON.stringify({ ...request, files: contents }), job));
  }
  if (reply.error) throw new Refusal(reply.error);
  return reply;
}
