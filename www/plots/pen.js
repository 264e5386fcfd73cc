// The strokes that every part of a plot is made of.

import { token } from "../theme.js";

/** @typedef {CanvasRenderingContext2D} Context */

export const plotFont = (weight = 400) => `${weight} 11px ${token("font-text")}`;

/**
 * A level or upright line, placed so that it stays one pixel wide.
 * @param {Context} context
 * @param {string} color
 * @param {[number, number, number, number]} ends Left, top, right and bottom.
 */
export function rule(context, color, [left, top, right, bottom]) {
  context.fillStyle = token(color);
  context.fillRect(Math.round(left), Math.round(top), Math.round(right - left) || 1, Math.round(bottom - top) || 1);
}

/**
 * @param {Context} context
 * @param {string} text
 * @param {[number, number]} position
 * @param {{ align?: CanvasTextAlign, color?: string, upright?: boolean, weight?: number }} [style]
 */
export function write(context, text, position, { align = "center", color = "muted", upright = false, weight } = {}) {
  context.save();
  context.translate(...position);
  if (upright) context.rotate(-Math.PI / 2);
  Object.assign(context, { font: plotFont(weight), textAlign: align, textBaseline: "middle", fillStyle: token(color) });
  context.fillText(text, 0, 0);
  context.restore();
}

/**
 * @param {Context} context
 * @param {string} color
 * @param {[number, number]} centre
 * @param {number} radius
 */
export function dot(context, color, centre, radius) {
  context.fillStyle = token(color);
  context.beginPath();
  context.arc(...centre, radius, 0, 2 * Math.PI);
  context.fill();
}
