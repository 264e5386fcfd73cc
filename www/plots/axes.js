// Grids, ticks and the names of the axes.

import { token } from "../theme.js";
import { axisWidth } from "./frame.js";
import { rule, write } from "./pen.js";
import { axisTitle } from "./scene.js";

/** @typedef {(context: CanvasRenderingContext2D, scene: import("./scene.js").Scene, frame: import("./frame.js").Frame) => void} Painter */

/** @type {Painter} */
export function paintAxes(context, scene, frame) {
  if (scene.polar) return paintPolarAxes(context, scene, frame);
  const { left, right, top, bottom, x, y, rightY } = frame;
  for (const { value } of y.ticks) rule(context, "grid", [left, y.toPixel(value), right, y.toPixel(value)]);
  /** @type {(axis: import("./scene.js").Axis, scale: import("./scale.js").Scale, edge: number, outwards: 1 | -1) => void} */
  const paintUpright = (axis, scale, edge, outwards) => {
    const { color } = axis;
    for (const { value, text } of scale.ticks) {
      write(context, text, [edge + 7 * outwards, scale.toPixel(value) + 1], {
        align: outwards < 0 ? "right" : "left",
        color,
      });
    }
    const reach = axisWidth(scale, (text) => context.measureText(text).width) - 8;
    write(context, axisTitle(axis), [edge + reach * outwards, (top + bottom) / 2], { upright: true, color });
  };
  paintUpright(scene.y, y, left, -1);
  if (scene.right && rightY) paintUpright(scene.right, rightY, right, 1);
  for (const { value, text } of x.ticks) {
    const across = x.toPixel(value);
    rule(context, "edge", [across, bottom, across, bottom + 4]);
    write(context, text, [Math.min(across, right + 13 - context.measureText(text).width / 2), bottom + 13]);
  }
  rule(context, "edge", [left, bottom, right, bottom]);
  write(context, axisTitle(scene.x), [(left + right) / 2, bottom + 29]);
}

/** @type {Painter} */
function paintPolarAxes(context, scene, { left, right, bottom, x, y, toPixel }) {
  const centre = (left + right) / 2;
  context.beginPath();
  for (const { value, text } of y.ticks) {
    const radius = Math.max(0, y.toPixel(value));
    context.moveTo(centre - radius, bottom);
    context.arc(centre, bottom, radius, Math.PI, 0);
    write(context, text, [centre + radius, bottom + 13]);
    if (radius > 0) write(context, text, [centre - radius, bottom + 13]);
  }
  for (const { value, text } of x.ticks) {
    context.moveTo(centre, bottom);
    context.lineTo(...toPixel(value, y.max));
    const [across, down] = toPixel(value, y.toValue(right - centre + 18));
    write(context, `${text}${scene.x.unit ?? ""}`, [across, Math.min(down + 4, bottom - 4)]);
  }
  context.strokeStyle = token("rule");
  context.stroke();
  write(context, axisTitle(scene.y), [centre, bottom + 29]);
}
