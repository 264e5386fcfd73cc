// The design as a form: what matters most in plain sight, and the rest folded away.

import { freshSeed, physicalUnits, solverCatalogue } from "#wasm";

import { el, setText } from "../dom.js";
import { iconButton } from "../icons.js";
import { significant, withUnit } from "../numbers.js";
import { watchAll } from "../state/cell.js";
import { means } from "../state/editor.js";
import { preferences } from "../state/preferences.js";
import { PRESETS } from "../state/presets.js";
import { calm } from "./calm.js";
import { choiceField, FieldMessage, labelled, listField, numberField, putAt, textField, valueAt } from "./fields.js";
import { listRows } from "./lists.js";

/**
 * @typedef {import("../state/bench.js").Bench} Bench
 * @typedef {import("./fields.js").Field} Field
 * @typedef {import("./fields.js").Source} Source
 * @typedef {import("../dom.js").Child} Child
 */

/** @type {(...children: Child[]) => HTMLElement} */
const row = (...children) => el("div", { class: "fields" }, ...children);

/** @type {(title: string, action: Child, ...children: Child[]) => HTMLElement} */
const group = (title, action, ...children) =>
  el("div", { class: "group", role: "group", "aria-label": title }, el("div", { class: "group-title" }, title, action), ...children);

/** @type {(title: string, ...children: Child[]) => HTMLDetailsElement} */
const fold = (title, ...children) => el("details", { class: "fold" }, el("summary", {}, title), ...children);

/**
 * @param {Bench} bench
 * @returns {Source}
 */
const designSource = ({ editor, solver }) => ({
  get: (path) => valueAt(editor.draft.value, path),
  fallback(path) {
    const derived = valueAt({ solver: solver.outcome.value?.report?.parameters }, path);
    return valueAt(editor.current.value.checked, path) ?? (derived === undefined ? undefined : Number(derived.toPrecision(3)));
  },
  set: (path, value) =>
    editor.edit((design) => {
      // One method's parameters would be wrong, or refused, for another.
      if (path === "solver.method") design.solver = {};
      putAt(design, path, value);
    }),
});

/** @param {Bench["editor"]} editor */
function presetMenu(editor) {
  const own = el("option", { value: "", disabled: true, hidden: true }, "Your own design");
  const options = Object.keys(PRESETS).map((name) => el("option", {}, name));
  const menu = el("select", { name: "preset", "aria-label": "Preset" }, own, ...options);
  menu.onchange = () => editor.open(PRESETS[menu.value]);
  editor.current.watch(({ checked, cause }) => {
    menu.value = (cause !== "drag" && Object.keys(PRESETS).find((name) => means(PRESETS[name], checked))) || "";
    setText(own, checked.name || "Your own design");
  });
  return menu;
}

/** @param {import("../types.js").CheckedDesign} design */
function unitsInWords(design) {
  /** @type {import("../types.js").Units} */
  const { spacing_mm, aperture_mm, lag_m, window_m, doppler_cycle_mps } = physicalUnits(JSON.stringify(design));
  return {
    array: spacing_mm ? `${withUnit(spacing_mm, "mm")} apart, ${withUnit(aperture_mm, "mm")} across.` : "",
    window: lag_m ? `The window reaches ${withUnit(window_m, "m")}, at ${withUnit(lag_m, "m")} a lag.` : "",
    doppler: doppler_cycle_mps
      ? `One cycle of Doppler over the pulse is ${withUnit(doppler_cycle_mps, "m/s")}.`
      : "With these, spacing also reads in millimetres, lags in metres and Doppler in metres a second.",
  };
}

function decibelMenu() {
  const choices = /** @type {[string, string][]} */ ([["20", "20·log₁₀, as is usual in radar"], ["10", "10·log₁₀, as in the paper"]]);
  const source = { get: () => preferences.decibels.value, fallback() {}, set: (/** @type {string} */ _, /** @type {any} */ value) => preferences.decibels.set(value) };
  return choiceField(source, "decibels", "Correlation in decibels", choices);
}

/** @param {Bench} bench */
export function form(bench) {
  const { editor, solver } = bench;
  const source = designSource(bench);
  /** @type {import("../types.js").Catalogue} */
  const { methods, parameters } = solverCatalogue();
  /** @type {Field[]} */
  const fixed = [];
  /** @type {(field: Field, look?: Parameters<typeof labelled>[1]) => HTMLElement} */
  const add = (field, look) => (fixed.push(field), labelled(field, look));
  /** @type {(path: string, label: string, options?: Parameters<typeof numberField>[3] & Parameters<typeof labelled>[1]) => HTMLElement} */
  const number = (path, label, options) => add(numberField(source, path, label, options), options);

  const [beams, nulls, notches] = /** @type {const} */ (["beams", "nulls", "notches"]).map((name) => listRows(editor, source, name));
  const hints = { array: el("p", { class: "hint" }), window: el("p", { class: "hint" }), doppler: el("p", { class: "hint" }) };
  const tableSize = el("span");
  const tabulated = el("div", { class: "group-title hint" }, tableSize, iconButton("remove", "Remove the tabulated pattern", () => source.set("pattern", undefined)));
  const bits = [1, 2, 3, 4, 5, 6, 7, 8].map((count) => /** @type {[number, string]} */ ([count, `${count}-bit: ${2 ** count} phases`]));
  const hardware = fold(
    "Hardware limits",
    row(add(choiceField(source, "phase_bits", "Phase shifters", [[undefined, "Continuous"], ...bits]), { span: 6 })),
    group("Nulls", nulls.add, nulls.element),
    group("Notches (cycles a sample)", notches.add, notches.element),
  );
  const alpha = choiceField(source, "solver.alpha", "Scale α", [[undefined, "In closed form"], ["joint", "Stepped with the waveform"]]);
  const tunings = [
    { element: add(alpha, { span: 6 }), methods: methods.filter((method) => method.takes_alpha).map(({ name }) => name) },
    ...parameters.map(({ name, meaning, methods }) => {
      const label = name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
      return { element: number(`solver.${name}`, label, { title: meaning }), methods };
    }),
  ];

  const element = el(
    "form",
    { class: "design-form", "aria-label": "Design", onsubmit: (event) => event.preventDefault() },
    presetMenu(editor),
    group("Array", false, row(
      number("antennas", "Antennas", { span: 2, step: 1 }),
      number("samples", "Samples", { span: 2, step: 1 }),
      number("spacing", "Spacing (λ)", { span: 2, step: 0.01 }),
    ), hints.array),
    group("Beams", beams.add, beams.element, tabulated),
    group("Correlation", false, row(
      number("max_lag", "Lag window", { step: 1, title: "Correlation is held down out to this lag" }),
      number("correlation_weight", "Weight", { step: 1, title: "w, in the objective e + w²·P" }),
    ), hints.window, row(
      add(listField(source, "probes_deg", "Probes (°)", "the beams’ centres"), { span: 6, title: "The directions whose signals must not correlate, or “none”" }),
    )),
    group("Solver", false, row(
      add(choiceField(source, "solver.method", "Method", methods.map(({ name, label }) => [name, label]))),
      number("seed", "Seed", { span: 2, step: 1 }),
      iconButton("dice", "Draw a new seed", () => source.set("seed", freshSeed())),
    )),
    hardware,
    fold("Name and units", row(
      add(textField(source, "name", "Name", { parse: (text) => text || undefined, print: String }), { span: 6 }),
    ), row(
      number("carrier_hz", "Carrier (GHz)", { unit: 1e9 }),
      number("sample_rate_hz", "Sample rate (MHz)", { unit: 1e6 }),
    ), hints.doppler, row(add(decibelMenu(), { span: 6 }))),
    fold("Solver parameters", row(...tunings.map((tuning) => tuning.element)), el("p", { class: "hint" }, "An empty field takes a value derived from the problem.")),
    fold("Stopping and grid", row(
      number("stop.max_iterations", "Most iterations"),
      number("stop.max_seconds", "Most seconds"),
    ), row(
      number("stop.gap", "Stop at a gap of", { title: "0.001 stops within 0.1% of the floor" }),
      number("stop.tolerance", "Tolerance"),
    ), row(number("grid_step_deg", "Grid step (°)"))),
  );

  const message = new FieldMessage();
  const fields = () => [...fixed, ...[beams, nulls, notches].flatMap((list) => list.fields())];
  watchAll([editor.draft, editor.problem], calm(editor, () => {
    const { pattern = [], solver: settings } = editor.draft.value;
    fields().forEach((field) => field.refresh());
    tunings.forEach((tuning) => (tuning.element.hidden = !tuning.methods.includes(settings?.method ?? methods[0].name)));
    tabulated.hidden = pattern.length === 0;
    setText(tableSize, `A tabulated pattern of ${significant(pattern.length)} angles`);
    message.show(fields(), editor.problem.value, element);
  }));
  solver.status.onChange(calm(editor, () => fixed.forEach((field) => field.refresh())));
  editor.current.watch(({ checked, cause }) => {
    if (cause === "drag") return;
    const words = unitsInWords(checked);
    for (const name of /** @type {const} */ (["array", "window", "doppler"])) setText(hints[name], words[name]);
    if (cause !== "edit" && (checked.phase_bits || checked.nulls || checked.notches)) hardware.open = true;
  });
  return element;
}
