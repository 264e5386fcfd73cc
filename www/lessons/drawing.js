// Arrows and captions inside a plot, placed by the axes' values.

import { plotFont, write } from "../plots/pen.js";
import { token } from "../theme.js";

/**
 * @typedef {import("../plots/frame.js").Frame} Frame
 * @typedef {[number, number]} Place
 */

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Frame} frame
 * @param {Place} from
 * @param {Place} to
 * @param {string} color
 */
export function arrow(context, frame, from, to, color, head = 9) {
  const [[left, top], [right, bottom]] = [frame.toPixel(...from), frame.toPixel(...to)];
  const length = Math.hypot(right - left, bottom - top);
  const size = Math.min(head, length);
  context.save();
  context.translate(right, bottom);
  context.rotate(Math.atan2(bottom - top, right - left));
  context.fillStyle = token(color);
  context.fillRect(-length, -1, length - 0.8 * size, 2);
  context.fill(new Path2D(`M0 0 L${-size} ${0.45 * size} V${-0.45 * size} Z`));
  context.restore();
}

/**
 * Words on a patch of paper, so that they can be read over anything. They stay inside the axes.
 * @param {CanvasRenderingContext2D} context
 * @param {Frame} frame
 * @param {string} text
 * @param {Place} place
 * @param {Place} offset In pixels; the text runs away from `place`.
 */
export function tag(context, frame, text, place, [across, down], color = "ink") {
  context.font = plotFont(600);
  const width = context.measureText(text).width + 6;
  const [left, top] = frame.toPixel(...place);
  const start = Math.max(
    frame.left,
    Math.min(frame.right - width, left + across - (width * (1 - Math.sign(across))) / 2),
  );
  const middle = Math.max(frame.top + 8, Math.min(frame.bottom - 8, top + down));
  Object.assign(context, { fillStyle: token("paper"), globalAlpha: 0.85 });
  context.beginPath();
  context.roundRect(start, middle - 8, width, 15, 3);
  context.fill();
  context.globalAlpha = 1;
  write(context, text, [start + 3, middle], { align: "left", color, weight: 600 });
}

/** @param {Place[]} places */
export const along = (places) => ({ x: places.map(([x]) => x), y: places.map(([, y]) => y) });

/**
 * The unit circle with one tangent, in the complex plane.
 * @param {Record<"circle" | "tangent_line", Place[]>} outline
 * @param {number} reach
 * @param {Place[][]} guides Dashed construction lines.
 * @param {Record<string, Place>} points What the readout and the exports list.
 * @returns {import("../plots/scene.js").Scene}
 */
export const circleScene = ({ circle, tangent_line }, reach, guides, points) => ({
  x: { label: "Real part", min: -reach, max: reach },
  y: { label: "Imaginary part", min: -reach, max: reach },
  square: true,
  readout: "nearest",
  series: [
    { label: "", color: "ink", width: 1.25, ...along(circle) },
    { label: "", color: "edge", width: 1, ...along(tangent_line) },
    ...guides.map((guide) => ({ label: "", color: "muted", width: 1, dashed: true, ...along(guide) })),
    { label: "Imaginary part", color: "ink", width: 0, notes: Object.keys(points), ...along(Object.values(points)) },
  ],
});
