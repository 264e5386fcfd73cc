// One run at a time, advanced in chunks.

import { Run } from "#wasm";

/**
 * @typedef {{ values: Float64Array, bestPattern?: Float64Array }} Phases
 * @typedef {Pick<import("../state/job.js").Trace, "progress" | "history"> & { finished: boolean, phases?: Phases }} Chunk
 *   Its `history` is what is new.
 * @typedef {Phases & { report: import("../types.js").Report, resultJson: string, roundedPhases?: Float64Array }} Conclusion
 */

/** Sending phases may take one part in this many of a run's time. */
const PHASES_SHARE = 10;

/** @type {Run | undefined} */
let held;
let phasesDue = 0;

function run() {
  if (!held) throw new Error("No run has begun.");
  return held;
}

/** @returns {Phases} */
const phases = () => ({ values: run().phases(), bestPattern: run().bestPattern() });

/**
 * @param {boolean} finished
 * @returns {Chunk}
 */
function chunk(finished) {
  const news = { finished, progress: run().progress(), history: run().takeHistory() };
  const began = performance.now();
  if (began < phasesDue) return news;
  const withPhases = { ...news, phases: phases() };
  phasesDue = began + PHASES_SHARE * (performance.now() - began);
  return withPhases;
}

/**
 * Drops the last run, and begins another.
 * @param {import("../types.js").CheckedDesign} design
 * @param {{ from?: Float64Array, onlyStart?: number }} start Phases to go on from, or which of the seed's starts to take.
 * @param {number} milliseconds How long to advance at once; 0 stays at the start.
 */
export function beginRun(design, { from, onlyStart }, milliseconds) {
  held?.free();
  held = undefined;
  held = new Run(JSON.stringify(design), from, onlyStart);
  phasesDue = 0;
  if (milliseconds === 0) return chunk(false);
  let finished = held.advance(milliseconds);
  // A drag may allow each run only this one chunk, and the floor can take all of it: the waveform must move too.
  if (from && !finished && held.progress().iteration === 0) finished = held.advance(milliseconds);
  return chunk(finished);
}

/** @param {number} milliseconds */
export const advanceRun = (milliseconds) => chunk(run().advance(milliseconds));

export const stepRun = () => chunk(run().step());

/**
 * The result as it stands, whether or not the run has finished.
 * @returns {Conclusion}
 */
export const concludeRun = () => ({
  ...phases(),
  report: run().report(),
  resultJson: run().resultJson(),
  roundedPhases: run().roundedPhases(),
});
