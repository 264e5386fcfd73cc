// The Design view: the controls beside the outcome, and the judgement below.

import { el } from "../dom.js";
import { convergencePanel } from "./convergence.js";
import { correlationPanel } from "./correlation.js";
import { findings } from "./findings.js";
import { form } from "./form.js";
import { headline } from "./headline.js";
import { judgement } from "./judgement.js";
import { patternPanel } from "./pattern.js";
import { transport } from "./transport.js";

/** @param {import("../state/bench.js").Bench} bench */
export function workbench(bench) {
  const lower = el("div", { class: "columns lower" }, correlationPanel(bench), convergencePanel(bench));
  return el(
    "div",
    { class: "workbench" },
    el("div", { class: "sidebar" }, transport(bench), form(bench)),
    el("div", { class: "outcome" }, headline(bench), patternPanel(bench), findings(bench), lower),
    judgement(bench),
  );
}
