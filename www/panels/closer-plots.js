// The plots under "Judge it". Each is computed only while it is on the screen, or nearly.

import { iconButton } from "../icons.js";
import { significant, snap } from "../numbers.js";
import { Handles } from "../plots/handles.js";
import { Plot } from "../plots/plot.js";
import { Cell, watchAll } from "../state/cell.js";
import { paced } from "../state/paced.js";
import { preferences } from "../state/preferences.js";
import { correlationInWords, correlationScene } from "./correlation.js";
import { allOnScale, levelUnit, onScale } from "./levels.js";
import { adding, removing } from "./lists.js";
import { pairMenu, pairName, physicalAxes } from "./pairs.js";
import { ANGLE_AXIS, deepestLevel, patternInWords, patternSeries } from "./pattern.js";
import { spanHandles } from "./span-handles.js";

/**
 * @typedef {import("../state/bench.js").Bench} Bench
 * @typedef {import("../state/solver.js").Outcome} Outcome
 * @typedef {import("../plots/scene.js").Scene} Scene
 */

const FREQUENCIES = { reach: 0.5, grain: 0.005, step: 0.01, narrowest: 0, overhangs: false, text: significant };
const SPECTRUM_TOP_DB = 15;
const AMBIGUITY_DEPTH_DB = -50;

/** @param {Outcome} outcome */
const subjectOf = ({ design, values }) => ({ design, values });

/**
 * Keeps a plot up to date with the waveform on show while the plot can be seen.
 * @param {Bench} bench
 * @param {Plot} plot
 * @param {Cell<any>[]} cells What else the scene depends on.
 * @param {(outcome: Outcome) => Scene | Promise<Scene>} sceneOf
 */
function whileInSight({ solver, messages }, plot, cells, sceneOf) {
  const inSight = new Cell(false);
  new IntersectionObserver((entries) => inSight.set(entries[entries.length - 1].isIntersecting), { rootMargin: "300px" }).observe(plot.element);
  let asked = 0;
  const draw = paced(async (/** @type {[Outcome, number]} */ [outcome, turn]) => {
    plot.show(await sceneOf(outcome));
    if (turn === asked) plot.element.ariaBusy = "false";
  }, (error) => messages.set(error.message));
  watchAll([solver.outcome, inSight, ...cells], () => {
    const outcome = solver.outcome.value;
    plot.element.ariaBusy = "true";
    asked++;
    if (outcome && inSight.value) draw([outcome, asked], outcome.finished);
  });
  return plot.element;
}

/** @param {Bench} bench */
export function polarPlot(bench) {
  const { pinned, judged } = bench.judge;
  return whileInSight(bench, new Plot({ name: "polar", title: "Polar view" }), [pinned, judged], (outcome) => ({
    polar: true,
    x: { ...ANGLE_AXIS, steps: [30] },
    y: { label: "Power from the peak", unit: "dB", min: deepestLevel(outcome.design), max: 0, steps: [10, 20, 50] },
    series: patternSeries(outcome, pinned.value, true).filter(({ label }) => label !== "Desired"),
    summary: patternInWords(judged.value),
  }));
}

/** @param {Bench} bench */
export function allLagsPlot(bench) {
  const { worker, judged, pinned } = bench.judge;
  const menu = pairMenu(bench, "All lags: pair of probes", { offersAll: true });
  const plot = new Plot({ name: "lags", title: "All lags", controls: [menu.element] });
  return whileInSight(bench, plot, [menu.chosen, judged, pinned, preferences.decibels], async (outcome) => {
    const correlation = await worker.call("allLags", subjectOf(outcome));
    const before = pinned.value && (await worker.call("allLags", subjectOf(pinned.value)));
    const scene = correlationScene({ ...outcome, correlation }, menu.chosen.value, [["Pinned", "purple", before]], -60);
    return { ...scene, summary: correlationInWords(judged.value?.analysis) };
  });
}

/**
 * The range that cells centred on evenly spaced values cover.
 * @param {Float64Array} centres
 * @param {number} per
 */
function cellRange(centres, per) {
  const reach = centres.length > 1 ? (centres[centres.length - 1] * centres.length) / (centres.length - 1) : 0.5;
  return { min: -reach * per, max: reach * per };
}

/** @param {Bench} bench */
export function ambiguityPlot(bench) {
  const menu = pairMenu(bench, "Ambiguity: probe or pair", { offersAll: false });
  const plot = new Plot({ name: "ambiguity", title: "Ambiguity", controls: [menu.element] });
  return whileInSight(bench, plot, [menu.chosen, preferences.decibels], async (outcome) => {
    const { lag, doppler } = physicalAxes(outcome.design);
    const [probes, pair] = [outcome.design.probes_deg, menu.chosen.value];
    if (!pair || pair.j >= probes.length) return { x: lag, y: doppler, summary: "There is no probe, so no ambiguity function." };
    const { lags, doppler_cycles, level_db } = await bench.judge.worker.call("ambiguity", subjectOf(outcome), pair);
    return {
      x: { ...lag, ...cellRange(lags, lag.per) },
      y: { ...doppler, ...cellRange(doppler_cycles, doppler.per) },
      heat: {
        ...{ values: allOnScale(level_db), columns: lags.length, x: lags.map((value) => value * lag.per) },
        ...{ label: `Level, ${pairName(probes, pair)}`, unit: levelUnit(), min: onScale(AMBIGUITY_DEPTH_DB), max: 0 },
      },
    };
  });
}

/**
 * @param {Bench["editor"]} editor
 * @returns {import("../plots/handles.js").Handle[]}
 */
const notchHandles = (editor) =>
  (editor.current.value.checked.notches ?? []).flatMap(({ from, to, depth_db }, index) => {
    /** @type {import("./span-handles.js").Span} */
    const span = {
      ...{ id: `notch-${index + 1}`, label: `Notch ${index + 1}`, color: "red", from, to },
      valueText: `${significant(from)} to ${significant(to)}, ${significant(depth_db)} dB deep`,
      ...{ y: -depth_db, gripY: SPECTRUM_TOP_DB - 5, yStep: 1 },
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
    const { checked: { notches = [] }, cause } = editor.current.value;
    if (cause !== "drag") depth = 10 * Math.ceil(Math.max(30, ...notches.map(({ depth_db }) => depth_db + 15)) / 10);
    return {
      x: { label: "Frequency", unit: "cycles a sample", min: -0.5, max: 0.5, steps: [0.1, 0.25, 0.5] },
      y: { label: "Density from the mean", unit: "dB", min: -depth, max: SPECTRUM_TOP_DB },
      bands: notches.map(({ from, to }) => ({ from, to, color: "red" })),
    };
  }
  editor.current.watch(() => {
    plot.show({ ...plot.scene, ...notched() });
    handles.show(notchHandles(editor));
  });
  return whileInSight(bench, plot, [judge.pinned], async (outcome) => {
    const { frequencies: x, worst_db, mean_db } = await judge.worker.call("spectrum", subjectOf(outcome));
    const before = judge.pinned.value && (await judge.worker.call("spectrum", subjectOf(judge.pinned.value)));
    const series = [
      ...(before ? [{ label: "Pinned mean", x: before.frequencies, y: before.mean_db, color: "purple", width: 1 }] : []),
      { label: "Strongest antenna", x, y: worst_db, color: "orange", width: 1 },
      { label: "Mean of the antennas", x, y: mean_db, color: "blue", width: 1.4 },
    ];
    return { ...notched(), series };
  });
}

/** @param {Bench} bench */
export function phasesPlot(bench) {
  return whileInSight(bench, new Plot({ name: "phases", title: "Phases of X" }), [], ({ design: { antennas, samples }, values, phases = values }) => {
    // The waveform is stored by sample, and the map wants a row for each antenna.
    const inDegrees = new Float64Array(phases.length);
    phases.forEach((phase, index) => {
      const angle = (phase * 180) / Math.PI;
      inDegrees[(index % antennas) * samples + Math.floor(index / antennas)] = angle > 180 ? angle - 360 : angle;
    });
    return {
      x: { label: "Sample", whole: true, min: -0.5, max: samples - 0.5 },
      y: { label: "Antenna", whole: true, min: -0.5, max: antennas - 0.5 },
      heat: { values: inDegrees, columns: samples, label: "Phase", unit: "°", min: -180, max: 180, steps: [90, 180], cyclic: true },
      summary: `The phase of each of ${samples} samples of ${antennas} antennas, from −180° to 180°.`,
    };
  });
}
