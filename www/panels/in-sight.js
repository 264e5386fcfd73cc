// Plots that are costly, and so are computed only while they are on the screen, or nearly.

import { Cell, watchAll } from "../state/cell.js";
import { paced } from "../state/paced.js";

/**
 * @typedef {import("../state/bench.js").Bench} Bench
 * @typedef {import("../state/solver.js").Outcome} Outcome
 * @typedef {import("../plots/scene.js").Scene} Scene
 */

/** Between redrawings while a run goes on. A plot that is being dragged does not wait. */
const REST_MS = 400;

/** @param {Outcome} outcome */
export const subjectOf = ({ design, values }) => ({ design, values });

/**
 * Keeps a plot up to date with the waveform on show while the plot can be seen.
 * @param {Bench} bench
 * @param {import("../plots/plot.js").Plot} plot
 * @param {Cell<any>[]} cells What else the scene depends on.
 * @param {(outcome: Outcome) => Scene | Promise<Scene>} sceneOf
 */
export function whileInSight({ editor, solver, messages }, plot, cells, sceneOf) {
  const inSight = new Cell(false);
  new IntersectionObserver((entries) => inSight.set(entries[entries.length - 1].isIntersecting), {
    rootMargin: "300px",
  }).observe(plot.element);
  let asked = 0;
  const draw = paced(
    async (/** @type {[Outcome, number]} */ [outcome, turn]) => {
      plot.show(await sceneOf(outcome));
      if (turn === asked) plot.element.ariaBusy = "false";
    },
    (error) => messages.set(error.message),
    REST_MS,
  );
  watchAll([solver.outcome, editor.dragging, inSight, ...cells], () => {
    const outcome = solver.outcome.value;
    plot.element.ariaBusy = "true";
    asked++;
    // A drag needs the processor for the plot in hand.
    if (editor.dragging.value && !plot.element.contains(document.activeElement)) return;
    if (outcome && inSight.value)
      draw([outcome, asked], outcome.finished || Boolean(outcome.report) || editor.dragging.value);
  });
  return plot.element;
}
