// Questions that must be answered before something is lost.

import { button, make } from "./dom.js";

/**
 * Gives the chosen answer, or "" if the user cancels.
 * @type {(question: string, answers: string[], ...shown: Node[]) => Promise<string>}
 */
export function decide(question, answers, ...shown) {
  const dialog = make("dialog", { ariaLabel: question }, make("p", {}, question), ...shown);
  const buttons = answers.map((answer) => button(answer, () => dialog.close(answer)));
  const cancel = Object.assign(
    button("Cancel", () => dialog.close()),
    { autofocus: true },
  );
  dialog.append(make("div", { className: "group" }, ...buttons, cancel));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () => {
      dialog.remove();
      resolve(dialog.returnValue);
    };
  });
}
