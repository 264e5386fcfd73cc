// Summaries of measurements, and how they are written.

/** @param {number[]} values */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/**
 * `work` for each item, never two at once.
 * @template Item, Result
 * @param {Item[]} items
 * @param {(item: Item) => Promise<Result>} work
 */
export async function inTurn(items, work) {
  const results = [];
  for (const item of items) results.push(await work(item));
  return results;
}

/** @param {number} value */
const threeDigits = (value) => Number(value.toPrecision(3));

/** @param {number} seconds */
export function duration(seconds) {
  if (seconds < 1e-3) return `${threeDigits(seconds * 1e6)} µs`;
  return seconds < 1 ? `${threeDigits(seconds * 1e3)} ms` : `${threeDigits(seconds)} s`;
}

/** @param {number} ratio */
export const times = (ratio) => `${ratio.toFixed(1)}×`;
/** @param {number} share */
export const percent = (share) => `${Number((100 * share).toPrecision(2))}%`;
/** @param {number} level */
export const decibels = (level) => `${level.toFixed(0).replace("-", "−")} dB`;
/** @param {number} bytes */
export const megabytes = (bytes) => `${(bytes / 2 ** 20).toFixed(1)} MB`;

/**
 * @param {string} target
 * @param {boolean} isMet
 */
export const verdict = (target, isMet) => `${target}: ${isMet ? "met" : "**missed**"}`;

/**
 * @param {string[]} header
 * @param {(string | number)[][]} rows
 */
export function table(header, rows) {
  return [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
