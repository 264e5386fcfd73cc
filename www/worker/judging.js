// Plot data and figures for one waveform.

import { Inspection } from "#wasm";

/** @typedef {import("../types.js").Subject} Subject */

/**
 * @template Result
 * @param {Subject} subject
 * @param {(inspection: Inspection) => Result} look
 */
function inspect({ design, values }, look) {
  const inspection = new Inspection(JSON.stringify(design), values);
  try {
    return look(inspection);
  } finally {
    inspection.free();
  }
}

/**
 * What is redrawn as a run goes on: the pattern, and the correlation out to twice the lag window.
 * @param {Subject} subject
 * @param {Float64Array} [bestPattern]
 * @returns {{ pattern: import("../types.js").PatternData, correlation: import("../types.js").CorrelationData }}
 */
export const curves = (subject, bestPattern) =>
  inspect(subject, (inspection) => ({
    pattern: inspection.pattern(bestPattern),
    correlation: inspection.correlation(Math.max(2 * subject.design.max_lag, 8)),
  }));

/**
 * @param {Subject} subject
 * @returns {import("../types.js").CorrelationData}
 */
export const allLags = (subject) => inspect(subject, (inspection) => inspection.correlation());

/**
 * @param {Subject} subject
 * @returns {import("../types.js").SpectrumData}
 */
export const spectrum = (subject) => inspect(subject, (inspection) => inspection.spectrum());

/**
 * @param {Subject} subject
 * @param {{ i: number, j: number }} pair
 * @returns {import("../types.js").AmbiguityData}
 */
export const ambiguity = (subject, { i, j }) => inspect(subject, (inspection) => inspection.ambiguity(i, j));

/**
 * @param {Subject} subject
 * @param {import("../types.js").Conditions} conditions
 * @param {number} [floor] Saves proving it again.
 * @returns {import("../types.js").Analysis}
 */
export const analyze = (subject, conditions, floor) =>
  inspect(subject, (inspection) => inspection.analyze(JSON.stringify(conditions), floor));
