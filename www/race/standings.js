// The race's table, and why each method stopped.

import { el, table } from "../dom.js";
import { decibels, duration, percent, significant } from "../numbers.js";
import { onScale } from "../panels/levels.js";

/** @typedef {import("./race.js").Runner} Runner */

const HEADINGS = ["Method", "Iterations", "Gradients", "Own time", "e", "P", "Gap", "Peak level", "Iterations to P ≤ 1"];

/** @param {import("./race.js").Method} method */
export const methodName = ({ label, color }) =>
  el("span", { class: "method-name" }, el("span", { class: "swatch", style: `background: var(--${color})` }), label);

/** @param {Runner[]} runners */
export function standings(runners) {
  /** @param {Runner} runner */
  function row({ method, progress, history, report }) {
    const reached = report?.metrics ?? progress;
    const peak = report?.metrics.peak_correlation_db;
    return [
      methodName(method),
      significant(progress?.iteration, 6),
      significant(progress?.gradients),
      duration(progress?.seconds),
      significant(reached?.pattern_error, 5),
      significant(reached?.correlation_energy),
      percent(reached?.gap),
      decibels(peak == null ? peak : onScale(peak)),
      significant(history.find((step) => step.correlation_energy <= 1)?.iteration, 6),
    ];
  }
  return table("Standings", HEADINGS, runners.map(row));
}

/** @param {Runner[]} runners */
export const stopReasons = (runners) =>
  runners.map(({ method, report, refusal }) => {
    const reason = refusal ?? (report ? [report.stop_reason, ...report.warnings].join(" ") : "Not finished yet.");
    return el("li", {}, el("b", {}, `${method.label}: `), reason);
  });
