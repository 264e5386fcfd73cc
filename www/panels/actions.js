// The masthead's buttons: pin, open, export and the link.

import { el } from "../dom.js";
import { iconButton } from "../icons.js";
import { copyButton } from "./copy.js";
import { exporter } from "./export.js";
import { importer } from "./import.js";

/**
 * @param {import("../state/bench.js").Bench} bench
 * @param {() => string} shareLink
 */
export function actions(bench, shareLink) {
  const { judge, solver } = bench;
  const pin = iconButton("pin", "Pin", () => judge.pin(judge.pinned.value ? undefined : solver.outcome.value), {
    text: "Pin",
  });
  pin.title = "Pin this result, to compare the next ones with it";
  judge.pinned.watch((pinned) => pin.setAttribute("aria-pressed", String(Boolean(pinned))));

  const picker = importer(bench);
  const open = iconButton("open", "Open", () => picker.click(), { text: "Open" });
  open.title = "Open a design, a result, a waveform or a desired pattern";
  const save = iconButton("save", "Export", exporter(bench), { text: "Export" });
  return [el("span", { class: "bench-tools" }, pin, open, picker, save), copyButton("link", "Copy link", shareLink)];
}
