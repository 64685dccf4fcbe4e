// Sends requests to the library in workers. Results take turns in one, and other work runs aside.
//
// WebAssembly that is at work hears no message, and memory can be shared only where the server
// sends special headers. So a request is cancelled by ending its worker. The polars that it has
// solved are kept on this side, and the next worker starts with them.

import { openCache } from "./cache.js";

export const isStatic = Boolean(true);

const library = fetch("hydroloft_bg.wasm").then(async (response) => {
  if (!response.ok) throw new Error("hydroloft_bg.wasm is missing from the site");
  return WebAssembly.compile(await response.arrayBuffer());
});
const ready = Promise.all([library, openCache()]);

/** The worker that has made the results, and one for other work. @type {(Worker | undefined)[]} */
const idle = [];
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

/** @type {(request: string, job: import("./ask.js").Job) => Promise<string>} */
async function run(request, { signal, onProgress, isAside }) {
  const [module, cache] = await ready;
  signal?.throwIfAborted();
  const lane = Number(Boolean(isAside));
  const worker = idle[lane] ?? new Worker("worker.js", { type: "module" });
  if (!idle[lane]) worker.postMessage({ module, cache: cache.entries });
  idle[lane] = undefined;
  return new Promise((resolve, reject) => {
    /** @param {unknown} reason */
    const end = (reason) => {
      worker.terminate();
      reject(reason);
    };
    const cancel = () => end(signal?.reason);
    signal?.addEventListener("abort", cancel);
    worker.onerror = () => end(new Error("the worker cannot start: check the connection"));
    worker.onmessage = ({ data }) => {
      if (data.progress) return onProgress?.(data.progress);
      if (data.key) {
        for (const other of idle) other?.postMessage(data);
        return cache.put(data.key, data.bytes);
      }
      signal?.removeEventListener("abort", cancel);
      if (data.fault) return end(new Error(`${data.fault}: please report it with the design file`));
      idle[lane]?.terminate();
      idle[lane] = worker;
      resolve(data.reply);
    };
    worker.postMessage({ request });
  });
}

/** @type {typeof run} */
export function send(request, job) {
  if (job.isAside) return run(request, job);
  const reply = queue.then(() => run(request, job));
  queue = reply.catch(() => {});
  return reply;
}
