// The static site keeps the design in the page's address, so that a link can be shared.

import { addressOf, designIn } from "./address.js";
import { one } from "./dom.js";

/** Safari refuses to change the address more than a few times a second. */
const REST_MILLISECONDS = 400;

/**
 * Opens the address's design, and gives what keeps the address up with later ones.
 * @type {(opening: import("./opening.js").Opening) => Promise<() => void>}
 */
export async function setUpSharing(opening) {
  const { designs, messages } = opening;
  let timer = 0;

  async function write() {
    const design = designs.now;
    const found = await addressOf(design);
    if (design === designs.now) history.replaceState(null, "", found.address);
    return found;
  }

  async function open() {
    const shared = await designIn(location.hash);
    if (shared && !(await opening.load(shared.path, shared.text, shared.files))) await write();
  }

  async function share() {
    const { hasTables } = await write();
    const isCopied = await navigator.clipboard?.writeText(location.href).then(
      () => true,
      () => false,
    );
    const tables = hasTables
      ? ""
      : " Its tables are too large for it: send the zip from Save instead.";
    messages.tell(
      `${isCopied ? "The copied link" : "This page's address"} holds the design.${tables}`,
    );
  }

  Object.assign(one("#share"), { hidden: false, onclick: () => messages.attempt(share) });
  addEventListener("hashchange", () => messages.attempt(open));
  await open().catch(({ message }) => {
    messages.tell("This is the starter design.", [{ code: "", key: null, message, remedy: "" }]);
  });
  return () => {
    clearTimeout(timer);
    // A design that has no place in an address is reported when it is shared.
    if (designs.past.length || location.hash)
      timer = setTimeout(() => write().catch(() => {}), REST_MILLISECONDS);
  };
}
