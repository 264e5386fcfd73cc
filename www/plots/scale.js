// From values to pixels along one axis, with round ticks.

import { powerOfTen, significant, snap } from "../numbers.js";
import { at } from "./scene.js";

/**
 * @typedef {import("./scene.js").Axis} Axis
 * @typedef {{ min: number, max: number, ticks: { value: number, text: string }[] }} Span
 * @typedef {Span & { toPixel: (value: number) => number, toValue: (pixel: number) => number }} Scale
 */

const SHORT_LOG_RATIO = 30;

/**
 * The least and the greatest value that an axis can show, or undefined if there is none.
 * @param {ArrayLike<number>[]} columns
 * @returns {[number, number] | undefined}
 */
export function extent(columns, log = false) {
  let [least, greatest] = [Infinity, -Infinity];
  for (const column of columns) {
    for (let index = 0; index < column.length; index++) {
      const value = at(column, index);
      if (!Number.isFinite(value) || (log && value <= 0)) continue;
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
  }
  return least <= greatest ? [least, greatest] : undefined;
}

/**
 * The least of 1, 2 and 5 times a power of ten that is not below `value`.
 * @param {number} value
 */
export function roundUp(value) {
  const power = 10 ** Math.floor(Math.log10(value));
  return power * ([1, 2, 5].find((factor) => factor * power >= value * (1 - 1e-9)) ?? 10);
}

/**
 * The range of an axis and its ticks.
 * @param {Axis} axis
 * @param {ArrayLike<number>[]} columns The data, for the ends that the axis leaves open.
 * @param {number} most About how many intervals there is room for.
 * @returns {Span}
 */
export function span(axis, columns, most) {
  const open = axis.min === undefined || axis.max === undefined;
  const [least, greatest] = (open && extent(columns, axis.log)) || (axis.log ? [1, 10] : [0, 1]);
  const [low, high] = [axis.min ?? least, axis.max ?? greatest];
  if (!axis.log) return linearSpan(axis, low, high, most);

  // Whole decades would waste most of a short axis.
  if (open && high < SHORT_LOG_RATIO * low) return shortLogSpan(axis, low, high);

  const decades = linearSpan(
    { label: "", whole: true, min: axis.min && Math.log10(axis.min), max: axis.max && Math.log10(axis.max) },
    Math.log10(low),
    Math.log10(high),
    most,
  );
  const plain = decades.min >= -3 && decades.max <= 4;
  const ticks = decades.ticks.map(({ value }) => ({
    value: 10 ** value,
    text: plain ? significant(10 ** value) : powerOfTen(value),
  }));
  const [min, max] = [10 ** decades.min, 10 ** decades.max];
  return ticks.length > 1 ? { min, max, ticks } : linearSpan({ ...axis, min, max }, min, max, most);
}

/**
 * A logarithmic axis with ticks at 1, 2 and 5 times the powers of ten.
 * @param {Axis} axis
 * @param {number} low
 * @param {number} high
 * @returns {Span}
 */
function shortLogSpan(axis, low, high) {
  const values = [];
  for (
    let value = roundUp(low / 10);
    values.length === 0 || values[values.length - 1] <= high;
    value = roundUp(1.5 * value)
  ) {
    values.push(value);
  }
  const [min, max] = [
    axis.min ?? values.findLast((value) => value <= low) ?? low,
    axis.max ?? values[values.length - 1],
  ];
  const ticks = values
    .filter((value) => value >= min && value <= max)
    .map((value) => ({ value, text: significant(value).replace(/^1×/, "") }));
  return { min, max, ticks };
}

/**
 * @param {Axis} axis
 * @param {number} low
 * @param {number} high
 * @param {number} most
 * @returns {Span}
 */
function linearSpan(axis, low, high, most) {
  const flat = !(high - low > 1e-9 * Math.abs(high));
  const top = flat ? low + (axis.whole ? 1 : Math.abs(low) / 10 || 1) : high;
  const rough = Math.max((top - low) / Math.max(most, 2), axis.whole ? 1 : 0);
  const step = axis.steps?.find((candidate) => candidate >= rough) ?? roundUp(rough);
  const min = axis.min ?? Math.floor(low / step + 1e-9) * step;
  const max = flat || axis.max === undefined ? Math.ceil(top / step - 1e-9) * step : axis.max;
  const ticks = [];
  for (let index = Math.ceil(min / step - 1e-9); index <= max / step + 1e-9; index++) {
    const value = snap(index * step, step);
    ticks.push({ value, text: significant(value, 10) });
  }
  return { min, max, ticks };
}

/**
 * @param {Span} range
 * @param {boolean | undefined} log
 * @param {number} from The pixel of `range.min`.
 * @param {number} to The pixel of `range.max`.
 * @returns {Scale}
 */
export function scale(range, log, from, to) {
  const warp = (/** @type {number} */ value) => (log ? Math.log10(value) : value);
  const origin = warp(range.min);
  const slope = (to - from) / (warp(range.max) - origin);
  return {
    ...range,
    toPixel: (value) => from + (warp(value) - origin) * slope,
    toValue(pixel) {
      const warped = origin + (pixel - from) / slope;
      return log ? 10 ** warped : warped;
    },
  };
}
