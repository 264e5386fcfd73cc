// Turns what a caller passes into what the core takes, without losing what would show it to be wrong.
import { checkDesign } from "#wasm";

/**
 * The same kind of error as the core throws.
 * @param {string | null} field
 * @param {string} message
 */
function refusal(field, message) {
  return Object.assign(new Error(message), { name: "PhasewrightError", field });
}

/**
 * JSON has no NaN, typed array or BigInt. Left alone, a NaN would become null and pass for a default.
 * @param {string} _
 * @param {unknown} value
 */
function keepMeaning(_, value) {
  if (typeof value === "number" && !Number.isFinite(value)) return String(value);
  if (typeof value === "bigint") return Number(value);
  return ArrayBuffer.isView(value) ? Array.from(/** @type {Float64Array} */ (value)) : value;
}

/** @param {unknown} value An object, or text that is JSON already. */
export function jsonText(value) {
  return typeof value === "string" ? value : (JSON.stringify(value, keepMeaning) ?? "null");
}

/**
 * N·M phases, by sample. The shape is checked here, because the flat array no longer shows it.
 * @param {import("./phasewright.d.ts").Waveform} waveform
 * @param {string} json The design that it must fit.
 * @param {string} field
 */
export function flatPhases(waveform, json, field) {
  const { samples, antennas } = checkDesign(json);
  const rows = Array.isArray(waveform) ? waveform : /** @type {any} */ (waveform)?.phases_rad;
  const needed = `${samples} rows (samples) of ${antennas} phases (antennas), in radians`;
  if (!Array.isArray(rows)) throw refusal(field, `${field} must be a result, or an array of ${needed}.`);
  if (rows.length !== samples) {
    throw refusal(field, `${field} has ${rows.length} rows, but the design needs ${needed}.`);
  }
  const phases = new Float64Array(samples * antennas);
  for (const [sample, row] of rows.entries()) {
    if (row?.length !== antennas) {
      throw refusal(field, `${field}[${sample}] is not a row of ${antennas}: the design needs ${needed}.`);
    }
    for (let antenna = 0; antenna < antennas; antenna++) {
      const phase = row[antenna];
      if (!Number.isFinite(phase)) {
        const shown = typeof phase === "number" ? phase : `of type ${typeof phase}`;
        throw refusal(field, `${field}[${sample}][${antenna}] is ${shown}, but must be a finite number.`);
      }
      phases[sample * antennas + antenna] = phase;
    }
  }
  return phases;
}
