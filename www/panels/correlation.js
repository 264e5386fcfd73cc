// Correlation level against lag, for each pair of probes, with the window marked.

import { clamp } from "../numbers.js";
import { Plot } from "../plots/plot.js";
import { extent } from "../plots/scale.js";
import { watchAll } from "../state/cell.js";
import { preferences } from "../state/preferences.js";
import { calm } from "./calm.js";
import { allOnScale, levelText, levelUnit, onScale } from "./levels.js";
import { pairMenu, pairName, physicalAxes } from "./pairs.js";

/**
 * @typedef {import("../plots/scene.js").Series} Series
 * @typedef {import("../plots/scene.js").Scene} Scene
 * @typedef {import("../types.js").CorrelationData} CorrelationData
 * @typedef {{ design: import("../types.js").CheckedDesign, correlation: CorrelationData }} Correlated
 */

/** Purple and red are kept for the pinned and the rounded waveform. */
const PAIR_COLORS = ["blue", "orange", "green", "sky", "olive", "muted"];
/** The axis has only a few depths, so that it seldom moves during a run. */
const DEPTHS = [-60, -120, -350];

/**
 * @param {Correlated} shown
 * @param {import("./pairs.js").Pair | undefined} only
 * @param {[string, string, CorrelationData | undefined][]} others The label and the colour of each waveform to compare with.
 * @param {number} [depth] Of the axis; by default, enough for the lag window.
 * @returns {Scene}
 */
export function correlationScene({ design, correlation }, only, others, depth) {
  const { lag } = physicalAxes(design);
  /** @type {(data: CorrelationData, look: (pair: import("./pairs.js").Pair, index: number) => Partial<Series> & { label: string }) => Series[]} */
  const curves = ({ lags, pairs }, look) => {
    const x = lags.map((value) => value * lag.per);
    const chosen = pairs.filter(({ i, j }) => !only || (i === only.i && j === only.j));
    return chosen.map((pair, index) => ({
      x,
      y: allOnScale(pair.level_db),
      width: lags.length > 200 ? 1 : 1.4,
      ...look(pair, index),
    }));
  };
  const own = curves(correlation, (pair, index) => ({
    label: pairName(design.probes_deg, pair),
    color: PAIR_COLORS[index % PAIR_COLORS.length],
  }));
  const compared = others.flatMap(([name, color, data]) =>
    data
      ? curves(data, (_, index) => ({
          label: index ? `${name} ${index + 1}` : name,
          minor: index > 0,
          color,
          width: 1,
          opacity: 0.6,
        }))
      : [],
  );
  // With many pairs a key would fill the plot; the menu and the readout name them.
  const crowded = own.length > PAIR_COLORS.length;
  const lowest = extent(correlation.pairs.map(({ level_db }) => level_db))?.[0] ?? 0;
  const min = onScale(depth ?? DEPTHS.find((level) => level <= lowest + 20) ?? DEPTHS[DEPTHS.length - 1]);
  const reach = Math.max(1, correlation.lags.at(-1) ?? 0) * lag.per;
  const edge = clamp(correlation.max_lag * lag.per, 0, reach);
  return {
    x: { ...lag, min: -reach, max: reach },
    y: { label: "Level", unit: levelUnit(), min, max: 0 },
    series: [...compared, ...own],
    bands: [{ from: -edge, to: edge, label: own.length ? "window" : "No probes, so no correlation" }],
    ...(crowded && { labels: "none", readout: "nearest" }),
  };
}

/** @param {import("../types.js").Analysis | undefined} analysis */
export function correlationInWords(analysis) {
  if (!analysis) return undefined;
  const { inside, outside, all } = analysis.correlation;
  if (all.peak_db === null) return "There is no pair of probes and no lag to correlate.";
  return `The peak level is ${levelText(inside.peak_db)} inside the lag window and ${levelText(outside.peak_db)} outside it.`;
}

/** @param {import("../state/bench.js").Bench} bench */
export function correlationPanel(bench) {
  const { editor, solver, judge } = bench;
  const menu = pairMenu(bench, "Correlation: pair of probes", { offersAll: true });
  const plot = new Plot({ name: "correlation", title: "Correlation", controls: [menu.element] });
  watchAll(
    [solver.outcome, judge.pinned, menu.chosen, preferences.decibels],
    calm(editor, () => {
      const outcome = solver.outcome.value;
      if (!outcome) return;
      const scene = correlationScene(outcome, menu.chosen.value, [
        ["Pinned", "purple", judge.pinned.value?.correlation],
        ["Rounded", "red", outcome.rounded?.correlation],
      ]);
      plot.show({ ...scene, summary: correlationInWords(judge.judged.value?.analysis) });
    }),
  );
  judge.judged.onChange((judged) => plot.summarise(correlationInWords(judged?.analysis)));
  return plot.element;
}
