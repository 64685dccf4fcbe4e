// Runs the library off the page's thread. The first message brings it; each later one is a request,
// or a polar that another worker has solved.

import start, { App } from "./hydroloft.js";

/** @type {Promise<App>} */
let app;
/** @type {Map<string, Uint8Array>} */
let cache;
let panic = "";

/** What ../src/lib.rs calls. */
const host = {
  /** @param {string} key */
  recall: (key) => cache.get(key),
  /** @type {(key: string, bytes: Uint8Array) => void} */
  remember(key, bytes) {
    cache.set(key, bytes);
    postMessage({ key, bytes });
  },
  /** @type {(label: string, done: number, total: number) => void} */
  progress: (label, done, total) => postMessage({ progress: { label, done, total } }),
  /** @param {string} message */
  panicked(message) {
    panic = message;
  },
};
Object.assign(globalThis, { host });

addEventListener("message", async ({ data }) => {
  if (data.key) {
    cache.set(data.key, data.bytes);
    return;
  }
  if (data.module) {
    cache = data.cache;
    app = start({ module_or_path: data.module }).then(() => new App());
    return;
  }
  try {
    postMessage({ reply: (await app).answer(data.request) });
  } catch (error) {
    postMessage({ fault: panic || String(error) });
  }
});
