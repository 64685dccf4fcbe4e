// Sends requests to `hydroloft app`. The static site has web/page/backend.js in this file's place.

export const isStatic = Boolean(false);
const POLL_MILLISECONDS = 300;

/**
 * The command stops the work when the connection closes.
 * @type {(request: string, job: import("./ask.js").Job) => Promise<string>}
 */
export async function send(request, { signal, onProgress }) {
  const id = crypto.randomUUID();
  const poll = async () => {
    const progress = await (await fetch(`progress/${id}`)).json();
    if (progress) onProgress?.(progress);
  };
  const timer = onProgress && setInterval(() => poll().catch(() => {}), POLL_MILLISECONDS);
  try {
    const response = await fetch(`ask/${id}`, { method: "POST", body: request, signal });
    if (response.ok) return await response.text();
    throw new Error((await response.text()) || "a fault: please report it with the design file");
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
    throw new Error("the command has stopped: copy the design file's text, and start it again");
  } finally {
    clearInterval(timer);
  }
}
