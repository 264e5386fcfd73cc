// The worker's side of a sweep: one design at a time, in short turns.

import { Run } from "#wasm";

const TURN_MS = 50;

/** @type {Run | undefined} */
let run;

/** @param {import("../types.js").Design} design */
export function beginSweepPoint(design) {
  run?.free();
  run = undefined;
  run = new Run(JSON.stringify(design));
}

/** @returns {import("../types.js").Report | undefined} The report, once the design is finished. */
export const advanceSweepPoint = () => (run?.advance(TURN_MS) ? run.report() : undefined);
