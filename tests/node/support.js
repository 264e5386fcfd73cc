import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import * as core from "#wasm";

import { WASM } from "../../xtask/js/paths.js";

/** The bare binding, apart from the library's own copy of it. */
export function loadBinding() {
  core.initSync({ module: readFileSync(WASM) });
  return core;
}

export function assertClose(actual, expected, tolerance, what) {
  assert.ok(Math.abs(actual / expected - 1) <= tolerance, `${what} is ${actual}, not ${expected}`);
}

/** The test waveform of the reference values: N rows of M phases. */
export function testPhases({ samples, antennas }) {
  const row = (n) => Array.from({ length: antennas }, (_, m) => 0.37 * n * n + 1.3 * n * m + 0.11 * m * m);
  return Array.from({ length: samples }, (_, n) => row(n));
}
