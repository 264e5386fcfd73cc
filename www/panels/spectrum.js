// The antennas' spectra. It is also the editor of notches.

import { iconButton } from "../icons.js";
import { significant, snap } from "../numbers.js";
import { Handles } from "../plots/handles.js";
import { Plot } from "../plots/plot.js";
import { same } from "../state/editor.js";
import { subjectOf, whileInSight } from "./in-sight.js";
import { adding, removing } from "./lists.js";
import { spanHandles } from "./span-handles.js";

/**
 * @typedef {import("../state/bench.js").Bench} Bench
 * @typedef {import("../plots/scene.js").Scene} Scene
 */

const FREQUENCIES = { reach: 0.5, grain: 0.005, step: 0.01, narrowest: 0, overhangs: false, text: significant };
const SPECTRUM_TOP_DB = 15;

/**
 * @param {Bench["editor"]} editor
 * @returns {import("../plots/handles.js").Handle[]}
 */
const notchHandles = (editor) =>
  (editor.current.value.checked.notches ?? []).flatMap(({ from, to, depth_db }, index) => {
    /** @type {import("./span-handles.js").Span} */
    const span = {
      id: `notch-${index + 1}`,
      label: `Notch ${index + 1}`,
      color: "red",
      from,
      to,
      valueText: `${significant(from)} to ${significant(to)}, ${significant(depth_db)} dB deep`,
      y: -depth_db,
      gripY: SPECTRUM_TOP_DB - 5,
      yStep: 1,
      onMove: (moved, dragging) => {
        const depth = moved.y === undefined ? depth_db : Math.max(0, Math.round(-moved.y));
        const notch = { from: snap(moved.from, 1e-6), to: snap(moved.to, 1e-6), depth_db: depth };
        editor.move((design) => design.notches?.splice(index, 1, notch), dragging);
      },
      onRemove: () => editor.move(removing("notches", index), false),
    };
    return spanHandles(span, FREQUENCIES);
  });

/** @param {Bench} bench */
export function spectrumPlot(bench) {
  const { editor, judge, messages } = bench;
  function addNotch() {
    messages.set(editor.move(adding("notches"), false)?.message);
    handles.focus(`notch-${editor.current.value.checked.notches?.length}`);
  }
  const adder = iconButton("add", "Add a notch on the plot", addNotch, { text: "Notch" });
  const plot = new Plot({ name: "spectrum", title: "Spectrum", controls: [adder] });
  const handles = new Handles(plot);
  let depth = 0;
  /** @returns {Scene} */
  function notched() {
    const {
      checked: { notches = [] },
      cause,
    } = editor.current.value;
    if (cause !== "drag") depth = 10 * Math.ceil(Math.max(30, ...notches.map(({ depth_db }) => depth_db + 15)) / 10);
    return {
      x: { label: "Frequency", unit: "cycles a sample", min: -0.5, max: 0.5, steps: [0.1, 0.25, 0.5] },
      y: { label: "Density from the mean", unit: "dB", min: -depth, max: SPECTRUM_TOP_DB },
      bands: notches.map(({ from, to }) => ({ from, to, color: "red" })),
    };
  }
  function showNotches() {
    plot.show({ ...plot.scene, ...notched() });
    handles.show(notchHandles(editor));
  }
  showNotches();
  editor.current.onChange((now, before) => same(now.checked.notches, before.checked.notches) || showNotches());
  return whileInSight(bench, plot, [judge.pinned], async (outcome) => {
    const { frequencies: x, worst_db, mean_db } = await judge.worker.call("spectrum", subjectOf(outcome));
    const before = judge.pinned.value && (await judge.worker.call("spectrum", subjectOf(judge.pinned.value)));
    const series = [
      ...(before
        ? [{ label: "Pinned mean", x: before.frequencies, y: before.mean_db, color: "purple", width: 1 }]
        : []),
      { label: "Strongest antenna", x, y: worst_db, color: "orange", width: 1 },
      { label: "Mean of the antennas", x, y: mean_db, color: "blue", width: 1.4 },
    ];
    return { ...notched(), series };
  });
}
