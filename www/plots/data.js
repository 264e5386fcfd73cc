// A plot without the picture: in words, as a short table, and as CSV.

import { tableCsv } from "#wasm";

import { table } from "../dom.js";
import { significant, withUnit } from "../numbers.js";
import { extent } from "./scale.js";
import { at, axisTitle, heatCell, namedSeries, yAxisOf } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */

const TABLE_ROWS = 37;

/** @param {Scene} scene */
export function describe(scene) {
  if (scene.summary) return scene.summary;
  /** @type {(label: string, values: ArrayLike<number>, unit?: string) => string} */
  const range = (label, values, unit) => {
    const ends = extent([values]);
    return ends ? `${label} lies between ${withUnit(ends[0], unit)} and ${withUnit(ends[1], unit)}.` : "";
  };
  return [
    `${scene.y.label} against ${scene.x.label.toLowerCase()}.`,
    scene.heat ? range(scene.heat.label, scene.heat.values, scene.heat.unit) : "",
    ...namedSeries(scene).map((series) => range(series.label, series.y, yAxisOf(scene, series).unit)),
  ]
    .filter(Boolean)
    .join(" ");
}

/**
 * The data as rows: a column a series where all share their x, and otherwise a row a point.
 * @param {Scene} scene
 * @returns {{ headings: string[], count: number, row: (index: number) => (string | number)[] }}
 */
function tabulate(scene) {
  const { heat } = scene;
  const [xTitle, yTitle] = [axisTitle(scene.x), axisTitle(scene.y)];
  if (heat) {
    const row = (/** @type {number} */ index) => Object.values(heatCell(scene, heat, index));
    return { headings: [xTitle, yTitle, axisTitle(heat)], count: heat.values.length, row };
  }
  const named = namedSeries(scene);
  const x = Array.from(named[0]?.x ?? []);
  if (named.every((series) => series.x.length === x.length && x.every((value, index) => value === series.x[index]))) {
    return {
      headings: [xTitle, ...named.map((series) => axisTitle({ ...yAxisOf(scene, series), label: series.label }))],
      count: x.length,
      row: (index) => [at(x, index), ...named.map(({ y }) => at(y, index))],
    };
  }
  const rows = named.flatMap(({ label, x, y }) => Array.from(x, (value, index) => [label, value, at(y, index)]));
  return {
    headings: ["Series", xTitle, scene.right ? "Value" : yTitle],
    count: rows.length,
    row: (index) => rows[index] ?? [],
  };
}

/** @param {Scene} scene */
export function sampleTable(scene) {
  const { headings, count, row } = tabulate(scene);
  const shown = Math.min(count, TABLE_ROWS);
  const rows = Array.from({ length: shown }, (_, index) =>
    row(Math.round((index * (count - 1)) / (shown - 1 || 1))).map((cell) =>
      typeof cell === "string" ? cell : significant(cell, 4),
    ),
  );
  return table(
    shown < count ? `${shown} of ${significant(count)} rows; the CSV has them all` : "All rows",
    headings,
    rows,
  );
}

/** @param {Scene} scene */
export function toCsv(scene) {
  const { headings, count, row } = tabulate(scene);
  const rows = Array.from({ length: count }, (_, index) => row(index));
  return tableCsv(headings.map((name, column) => ({ name, values: rows.map((cells) => cells[column]) })));
}
