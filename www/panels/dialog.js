// Modal dialogs.

import { el } from "../dom.js";
import { iconButton } from "../icons.js";

/**
 * Opens a dialog that leaves the page again when it closes.
 * @param {string} title
 * @param {import("../dom.js").Child[]} content
 */
export function openDialog(title, ...content) {
  const dialog = el("dialog", { "aria-label": title });
  const heading = el(
    "header",
    { class: "row" },
    el("h2", {}, title),
    iconButton("remove", "Close", () => dialog.close()),
  );
  dialog.append(el("div", { class: "stack" }, heading, ...content));
  dialog.onclose = () => dialog.remove();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * @template {string} Answer
 * @param {string} title
 * @param {string[]} paragraphs
 * @param {Record<Answer, string>} answers The text of each answer's button.
 * @returns {Promise<Answer | undefined>} Nothing if the user closes the dialog instead.
 */
export function ask(title, paragraphs, answers) {
  const buttons = Object.entries(answers).map(([value, text], index) =>
    el("button", { value, autofocus: index === 0 }, /** @type {string} */ (text)),
  );
  const dialog = openDialog(
    title,
    ...paragraphs.map((text) => el("p", {}, text)),
    el("form", { method: "dialog", class: "row" }, ...buttons),
  );
  dialog.classList.add("question");
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(/** @type {Answer} */ (dialog.returnValue) || undefined)),
  );
}
