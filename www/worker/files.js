// Files in and out. A large one takes a while, so it is read and written away from the page.

import { exportFile, exportSnippets, openFile } from "#wasm";

/**
 * @typedef {import("../types.js").CheckedDesign} CheckedDesign
 * @typedef {{ samples: number, antennas: number, phases: Float64Array, values: Float64Array }} Matrix
 * @typedef {{ notes: string[] } & (
 *   | { kind: "design", design: CheckedDesign }
 *   | { kind: "pattern", pattern: NonNullable<CheckedDesign["pattern"]> }
 *   | { kind: "waveform", design: CheckedDesign | null, modulus_error: number } & Matrix
 *   | { kind: "result", design: CheckedDesign, report: import("../types.js").Report, resultJson: string } & Matrix
 * )} Opened
 */

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {{ samples: number, antennas: number }} shape The design's, which a raw file lacks.
 * @param {string} [unit] The user's answer, where the file leaves it open.
 * @returns {Opened}
 */
export const readFile = (name, bytes, { samples, antennas }, unit) => openFile(name, bytes, samples, antennas, unit);

/**
 * @param {string} resultJson
 * @param {CheckedDesign} design Its name and its units may have changed since the run.
 * @param {string} format
 * @param {string} stem
 * @returns {{ name: string, bytes: Uint8Array<ArrayBuffer> }}
 */
export const writeFile = (resultJson, design, format, stem) =>
  exportFile(JSON.stringify({ ...JSON.parse(resultJson), design }), format, stem);

/**
 * Code that loads what `writeFile` gives.
 * @param {CheckedDesign} design
 * @param {string} format
 * @param {string} stem
 * @returns {Record<"numpy" | "matlab", string | null>}
 */
export const snippets = (design, format, stem) => exportSnippets(JSON.stringify(design), format, stem);
