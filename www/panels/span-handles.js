// The handles of a beam, a null or a notch: its body, its middle and its two edges.

import { clamp, snap } from "../numbers.js";

/**
 * @typedef {object} Span
 * @property {string} id
 * @property {string} label
 * @property {string} valueText
 * @property {string} color
 * @property {number} from
 * @property {number} to
 * @property {number} y Of its middle handle.
 * @property {number} gripY Of its edges' handles.
 * @property {number} yStep What an arrow key adds to y; 0 where y cannot be dragged.
 * @property {(moved: { from: number, to: number, y?: number }, dragging: boolean) => void} onMove `y` only if that changed.
 * @property {() => void} [onRemove]
 *
 * @typedef {object} Track The axis that spans lie on.
 * @property {number} reach Its ends, either side of zero.
 * @property {number} grain Dragged values are multiples of this.
 * @property {number} step What an arrow key adds.
 * @property {number} narrowest
 * @property {boolean} overhangs Whether a span may reach past the ends, so long as its middle does not.
 * @property {(value: number) => string} text
 */

/**
 * @param {Span} span
 * @param {Track} track
 * @returns {import("../plots/handles.js").Handle[]}
 */
export function spanHandles({ id, label, valueText, color, from, to, y, gripY, yStep, onMove, onRemove }, track) {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const { reach, grain, narrowest } = track;

  /** @type {(x: number, level: number, dragging: boolean) => void} */
  function slide(x, level, dragging) {
    const room = reach - (track.overhangs ? 0 : half);
    const centre = x === middle ? middle : clamp(snap(x, grain), -room, room);
    onMove({ from: centre - half, to: centre + half, y: yStep && level !== y ? level : undefined }, dragging);
  }

  /** @type {(side: "from" | "to", name: string, x: number, ends: [number, number]) => import("../plots/handles.js").Handle} */
  const edge = (side, name, x, ends) => ({
    id: `${id}-${side}`,
    label: `${label}, ${name} edge`,
    valueText: track.text(x),
    shape: "grip",
    color,
    x,
    y: gripY,
    step: [track.step, 0],
    onMove: (moved, _, dragging) => onMove({ from, to, [side]: clamp(snap(moved, grain), ...ends) }, dragging),
  });

  const whole = { label, valueText, color, x: middle, y, step: /** @type {[number, number]} */ ([track.step, yStep]) };
  return [
    {
      ...whole,
      id: `${id}-body`,
      shape: "region",
      width: to - from,
      standsFor: id,
      onMove: (x, _, dragging) => slide(x, y, dragging),
    },
    { ...whole, id, onMove: slide, onRemove },
    edge("from", "lower", from, [-reach, to - narrowest]),
    edge("to", "upper", to, [from + narrowest, reach]),
  ];
}
