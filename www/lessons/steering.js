// Lesson 1: the antennas' arrows, head to tail, beside the pattern that they make.

import { clamp, decibels, degrees, fixed, percent, snap } from "../numbers.js";
import { Handles } from "../plots/handles.js";
import { along, arrow } from "./drawing.js";

export { default as text } from "./steering.lesson.html";

/**
 * @typedef {object} Data
 * @property {import("./drawing.js").Place[][]} chains For each sample, the partial sums from 0.
 * @property {number[]} angles_deg
 * @property {number[]} power_db
 * @property {number} observed_db
 * @property {number} center_deg
 * @property {number} width_deg
 * @property {number | null} sidelobe_db
 * @property {number} transmitted
 */

const PLANE = { x: { label: "Real part", min: -4, max: 8.4 }, y: { label: "Imaginary part", min: -6.2, max: 6.2 } };

/** @param {import("./figure.js").Figure} figure */
function steering(figure) {
  const arrows = figure.plot({ name: "arrows", title: "What the observer receives" });
  const pattern = figure.plot({ name: "steered-pattern", title: "Pattern", onPick: ({ x }) => observe(x) });
  const handles = new Handles(pattern);
  const observe = (/** @type {number} */ angle) => figure.set({ observer_deg: clamp(snap(angle, 0.5), -90, 90) });
  figure.inputs.observer_deg = 14;
  figure.slider("step_deg", "Phase step ψ", { min: -150, max: 150, step: 1, value: 60 }, degrees);
  figure.slider("spread_deg", "Spread of ψ over the samples", { min: 0, max: 180, step: 1, value: 0 }, degrees);
  figure.slider("taper", "Amplitude taper", { min: 0, max: 1, step: 0.01, value: 0 }, (share) => percent(share, 3));
  const centre = figure.readout("centre", "Beam centre");
  const width = figure.readout("width", "Half-power width");
  const sidelobe = figure.readout("sidelobe", "Highest sidelobe");
  const sent = figure.readout("transmitted", "Power sent");

  figure.follow("steering", (/** @type {Data} */ data, { observer_deg = 0 }) => {
    const [first = [], ...others] = data.chains;
    const observed = `${decibels(data.observed_db)} at ${degrees(observer_deg)}`;
    arrows.show({
      ...PLANE,
      ...{ square: true, readout: "nearest", labels: "none" },
      series: [
        ...others.map((chain) => ({ label: "", color: "blue", opacity: 0.3, width: 1, ...along(chain) })),
        { label: "Partial sum", color: "blue", width: 0, ...along(first) },
      ],
      summary: `The eight antennas’ arrows add to a power of ${observed}, relative to one antenna.`,
      paint(context, frame) {
        arrow(context, frame, [0, 0], first.at(-1) ?? [0, 0], "orange");
        first.slice(1).forEach((end, index) => arrow(context, frame, first[index] ?? end, end, "blue", 7));
      },
    });
    pattern.show({
      x: { label: "Angle", unit: "°", min: -90, max: 90, steps: [15, 30, 45] },
      y: { label: "Power over one antenna’s", unit: "dB", min: -20, max: 20 },
      series: [{ label: "Power", x: data.angles_deg, y: data.power_db, fill: 0.1 }],
      bands: [{ from: observer_deg, to: observer_deg, color: "orange" }],
    });
    handles.show([
      {
        id: "observer",
        label: "Observer’s angle",
        valueText: observed,
        x: observer_deg,
        y: data.observed_db,
        color: "orange",
        step: [0.5, 0],
        onMove: observe,
      },
    ]);
    centre(fixed(data.center_deg, 1, "°"));
    width(fixed(data.width_deg, 1, "°"));
    sidelobe(decibels(data.sidelobe_db));
    sent(fixed(100 * data.transmitted, 0, "%"));
  });
}

export const figures = { steering };
