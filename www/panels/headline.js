// The outcome in words, and the few figures that sum it up.

import { el, setText } from "../dom.js";
import { decibels, duration, percent, significant } from "../numbers.js";
import { watchAll } from "../state/cell.js";
import { preferences } from "../state/preferences.js";
import { levelHeading, levelText } from "./levels.js";

/**
 * @typedef {import("../state/bench.js").Bench} Bench
 * @typedef {import("../types.js").Analysis} Analysis
 */

const ORIGINS = {
  seed: "",
  warm: "Continued from the last waveform; Reset and Run give the seed’s own.",
  "file-start": "Started from your file; Reset and Run give the seed’s own.",
  file: "Read from your file; Run designs a new one.",
};

/** @type {{ name: string, label: () => string, text: (analysis: Analysis) => string, note: (analysis: Analysis) => string }[]} */
const FIGURES = [
  {
    name: "peak-correlation",
    label: () => levelHeading("Peak correlation"),
    text: ({ metrics }) => levelText(metrics.peak_correlation_db, 0),
    note: () => "in arithmetic",
  },
  {
    name: "practical",
    label: () => "In practice",
    text: ({ practical }) => levelText(practical.peak_correlation_db, 0),
    note: () => "on hardware",
  },
  {
    name: "peak-sidelobe",
    label: () => "Peak sidelobe",
    text: ({ pattern }) => decibels(pattern.peak_sidelobe_db),
    note: () => "of the pattern",
  },
];

/** @type {(count: number) => string} */
const iterations = (count) => `${significant(count, 9)} iteration${count === 1 ? "" : "s"}`;

/**
 * @param {Bench["solver"]} solver
 * @returns {[string, string]} The verdict, and how the run went.
 */
function words({ status, outcome, trace }) {
  const shown = outcome.value;
  if (shown?.finished && (status.value === "done" || status.value === "error")) {
    const { report, origin } = shown;
    const starts = shown.trace && shown.trace.starts > 1 ? `, the best of ${shown.trace.starts} starts` : "";
    const course = report && shown.trace ? `${iterations(report.iterations)} in ${duration(report.seconds)}${starts}.` : "";
    const stale = status.value === "error" ? "This is the last good result." : "";
    const [verdict, ...reasons] = (report?.verdict || "Your waveform, judged against this design.").split(/(?<=\.) (?=[A-Z])/);
    return [verdict, [stale, ...reasons, course, ORIGINS[origin] || report?.stop_reason].filter(Boolean).join(" ")];
  }
  if (status.value === "error") return ["The run could not go on.", ""];
  const progress = trace.value?.progress;
  const doing = status.value === "paused" ? "Paused" : "Solving";
  const nearness = typeof progress?.gap === "number" ? `: ${percent(progress.gap)} above the proven floor.` : "…";
  const starts = trace.value && trace.value.starts > 1 ? `, start ${trace.value.start + 1} of ${trace.value.starts}` : "";
  return [doing + nearness, progress ? `${iterations(progress.iteration)} in ${duration(progress.seconds)}${starts}.` : ""];
}

/** @param {Bench} bench */
export function headline({ solver, judge }) {
  const verdict = el("h1", { class: "verdict" });
  const course = el("p", { class: "hint course" });
  // Only an ending is announced: a run changes the words many times a second.
  const announcement = el("p", { class: "visually-hidden", role: "status" });
  watchAll([solver.status, solver.outcome, solver.trace], () => {
    const [first, second] = words(solver);
    setText(verdict, first);
    setText(course, second);
    verdict.classList.toggle("long", first.length > 80);
    setText(announcement, solver.status.value === "done" ? first : "");
  });

  const tiles = FIGURES.map(({ name, label, text, note }) => {
    const [term, value, aside] = [el("dt"), el("dd", { "data-figure": name }), el("dd", { class: "hint" })];
    const tile = el("div", {}, term, value, aside);
    watchAll([judge.judged, judge.pinned, preferences.decibels], () => {
      const [now, pinned] = [judge.judged.value?.analysis, judge.pinned.value?.analysis];
      setText(term, label());
      setText(value, now ? text(now) : "–");
      setText(aside, pinned ? `pinned ${text(pinned)}` : now ? note(now) : "");
      if (name === "practical" && now) tile.title = `Peak correlation with ${now.practical.label}`;
    });
    return tile;
  });
  return el("div", { class: "headline" }, el("div", {}, verdict, course, announcement), el("dl", { class: "figures" }, ...tiles));
}
