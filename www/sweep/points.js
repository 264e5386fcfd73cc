// A sweep's points, as a plot and as a table.

import { el, table } from "../dom.js";
import { decibels, percent, significant } from "../numbers.js";
import { onScale } from "../panels/levels.js";
import { write } from "../plots/pen.js";

export const SETTINGS = { max_lag: "Lag window", samples: "Samples", correlation_weight: "Weight", phase_bits: "Bits" };

/**
 * @typedef {keyof typeof SETTINGS} Setting
 * @typedef {import("../types.js").Metrics & { relative_pattern_error: number | null }} Point
 * @typedef {{ value: number, point?: Point }} Row
 */

const LABEL_ROOM = { across: 26, down: 13 };

/** @type {(point: Point | undefined) => number} */
const peakLevel = (point) => onScale(point?.peak_correlation_db ?? NaN);

/**
 * @param {Setting} setting
 * @param {Row[]} rows
 * @returns {import("../plots/scene.js").Scene}
 */
export function tradeScene(setting, rows) {
  // Without probes there is no correlation, so the setting itself goes across.
  const uncorrelated = rows.some(({ point }) => point?.peak_correlation_db === null);
  const x = rows.map(({ value, point }) => (uncorrelated ? value : peakLevel(point)));
  const y = rows.map(({ point }) => 100 * (point?.relative_pattern_error ?? NaN));
  const notes = rows.map(({ value }) => `${SETTINGS[setting]} ${significant(value, 6)}`);
  return {
    x: uncorrelated ? { label: SETTINGS[setting] } : { label: `Peak correlation in the window, ${onScale(20)}·log₁₀`, unit: "dB" },
    y: { label: "Pattern error", unit: "%" },
    series: [{ label: "Pattern error", x, y, notes, dots: 4.5, width: 1 }],
    readout: "nearest",
    summary: `One point for each of ${rows.length} values of ${SETTINGS[setting].toLowerCase()}; the table lists them all.`,
    paint(context, frame) {
      /** @type {[number, number][]} */
      const taken = [];
      rows.forEach(({ value }, index) => {
        const [across, down] = frame.toPixel(x[index] ?? NaN, y[index] ?? NaN);
        const crowded = taken.some(([left, top]) => Math.abs(left - across) < LABEL_ROOM.across && Math.abs(top - down) < LABEL_ROOM.down);
        if (crowded || !Number.isFinite(across + down)) return;
        taken.push([across, down]);
        const leftHalf = across < (frame.left + frame.right) / 2;
        const place = /** @type {[number, number]} */ ([across + (leftHalf ? 8 : -8), Math.max(frame.top, down - 9)]);
        write(context, significant(value, 6), place, { align: leftHalf ? "left" : "right", color: "ink" });
      });
    },
  };
}

/**
 * @param {Setting} setting
 * @param {Row[]} rows
 * @param {(row: Row) => void} open
 */
export function pointsTable(setting, rows, open) {
  /** @param {Row} row */
  function cells(row) {
    const { value, point } = row;
    const label = `Open the design with ${SETTINGS[setting].toLowerCase()} ${value}`;
    return [
      significant(value, 6),
      percent(point?.relative_pattern_error, 4),
      decibels(peakLevel(point)),
      percent(point?.gap),
      el("button", { type: "button", class: "quiet", "aria-label": label, onclick: () => open(row) }, "Open"),
    ];
  }
  return table("The designs", [SETTINGS[setting], "Pattern error", "Peak level", "Gap", "Design"], rows.map(cells));
}
