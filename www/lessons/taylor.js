// Lesson 6: the Taylor remainder, with and without a planted error.

import { fixed, significant } from "../numbers.js";

export { default as text } from "./taylor.lesson.html";

/**
 * @typedef {Record<"steps" | "remainders" | "correct_remainders", number[]>
 *   & Record<"slope" | "cost" | "claimed" | "measured", number> & { window: [number, number] }} Data
 */

const FAULTS = ["None", "Half the gradient", "w² forgotten", "One wrong sign"];

/** @param {import("./figure.js").Figure} figure */
function taylor(figure) {
  const plot = figure.plot({ name: "taylor", title: "What the gradient fails to predict", height: "min(22rem, 80vw)" });
  figure.choice("fault", "Planted error", FAULTS);
  figure.slider("direction", "Random direction", { min: 1, max: 20, step: 1, value: 1 }, (number) => `no. ${number}`);
  const slope = figure.readout("slope", "Slope");
  const claimed = figure.readout("claimed", "Claimed derivative");
  const measured = figure.readout("measured", "Central difference");
  const cost = figure.readout("cost", "f(X)");

  figure.follow("taylor", (/** @type {Data} */ data, { fault }) => {
    const verdict = `${fixed(data.slope, 2)}, ${data.slope > 1.9 ? "passes" : "fails"}`;
    plot.show({
      x: { label: "Step t", log: true, min: 1e-12, max: 10 },
      y: { label: "Remainder E(t)", log: true, min: 1e-9, max: 1e9 },
      bands: [{ from: data.window[0], to: data.window[1] }],
      series: [
        { label: "Correct gradient", x: data.steps, y: data.correct_remainders, color: "blue", dots: 2 },
        ...(fault ? [{ label: FAULTS[fault] ?? "", x: data.steps, y: data.remainders, color: "red", dots: 2 }] : []),
      ],
      summary: `On logarithmic axes the remainder has slope ${verdict}.`,
    });
    slope(verdict);
    claimed(significant(data.claimed, 6));
    measured(significant(data.measured, 6));
    cost(significant(data.cost, 6));
  });
}

export const figures = { taylor };
