// What went wrong and belongs to no field of the form.

import { el, setText } from "../dom.js";
import { iconButton } from "../icons.js";
import { watchAll } from "../state/cell.js";

/** @param {import("../state/bench.js").Bench} bench */
export function banner({ editor, solver, messages }) {
  const text = el("p", { role: "alert" });
  const linkProblem = () => (editor.problem.value?.field ? undefined : editor.problem.value?.message);
  function dismiss() {
    if (linkProblem()) editor.dropDraft();
    solver.failure.set(undefined);
    messages.set(undefined);
  }
  const element = el("div", { class: "banner notice error" }, text, iconButton("remove", "Dismiss", dismiss));
  watchAll([editor.problem, solver.failure, messages], () => {
    const said = [...new Set([linkProblem(), solver.failure.value, messages.value])].filter(Boolean).join(" ");
    element.hidden = !said;
    setText(text, said);
  });
  return element;
}
