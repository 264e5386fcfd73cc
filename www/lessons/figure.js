// What a lesson's figure is made of: plots, controls and readouts, fed by the core in a worker.

import { choiceSwitch, el, setText } from "../dom.js";
import { Plot } from "../plots/plot.js";

/** What a lesson's figures share: one worker, and the page's state. */
export class Studio {
  closed = false;
  /** @type {Plot[]} */
  plots = [];
  #context;
  #worker;
  #inFlight = 0;

  /** @param {import("../views.js").ViewContext} context */
  constructor(context) {
    this.#context = context;
    this.#worker = context.newWorker();
  }

  /**
   * Keeps the page's state at `running` until `work` and all other work is over.
   * @param {(worker: import("../worker/client.js").CoreWorker) => Promise<void>} work
   * @param {(error: Error) => void} onFailure
   */
  async run(work, onFailure) {
    this.#inFlight++;
    this.#context.setState("running");
    let failed = false;
    try {
      await work(this.#worker);
    } catch (error) {
      failed = true;
      onFailure(/** @type {Error} */ (error));
    }
    if (--this.#inFlight === 0 && !this.closed) this.#context.setState(failed ? "error" : "done");
  }

  close() {
    this.closed = true;
    this.#worker.close();
    this.plots.forEach((plot) => plot.destroy());
  }
}

export class Figure {
  /** @type {Record<string, number>} What the core is asked with. */
  inputs = {};
  #studio;
  #plots = el("div", { class: "columns" });
  #controls = el("div", { class: "figure-controls" });
  #readouts = el("dl", { class: "figure-readouts" });
  #notice = el("p", { class: "notice error", role: "alert", hidden: true });
  /** @type {(worker: import("../worker/client.js").CoreWorker) => Promise<void>} */
  #compute = async () => {};
  #busy = false;
  #stale = false;

  /**
   * @param {Element} slot Holds the caption, if there is one.
   * @param {Studio} studio
   */
  constructor(slot, studio) {
    this.#studio = studio;
    slot.prepend(this.#plots, this.#controls, this.#readouts, this.#notice);
  }

  /** @param {ConstructorParameters<typeof Plot>[0]} options */
  plot(options) {
    const plot = new Plot(options);
    this.#studio.plots.push(plot);
    this.#plots.append(plot.element);
    return plot;
  }

  /**
   * @param {string} name Of the input that it sets.
   * @param {string} label
   * @param {{ min: number, max: number, step: number, value: number }} range Of the slider's position.
   * @param {(value: number) => string} format
   * @param {(position: number) => number} [toValue] For a slider that is not linear.
   */
  slider(name, label, range, format, toValue = (position) => position) {
    const shown = el("span", { class: "slider-value", "aria-hidden": "true" });
    const input = el("input", { type: "range", name, ...range, oninput: () => this.set(read()) });
    const read = () => {
      const value = toValue(input.valueAsNumber);
      setText(shown, format(value));
      input.setAttribute("aria-valuetext", format(value));
      return { [name]: value };
    };
    Object.assign(this.inputs, read());
    this.#controls.append(el("label", { class: "slider" }, el("span", {}, label), shown, input));
  }

  /**
   * @param {string} name Of the input, which is the index of the choice.
   * @param {string} label
   * @param {string[]} choices
   */
  choice(name, label, choices) {
    this.inputs[name] = 0;
    const buttons = choiceSwitch(label, Object.fromEntries(choices.entries()), "0", (index) =>
      this.set({ [name]: Number(index) }),
    );
    this.#controls.append(el("div", { class: "figure-choice" }, el("span", {}, label), buttons));
  }

  /**
   * @param {string} name
   * @param {string} label
   * @returns {(text: string) => void} Shows a value.
   */
  readout(name, label) {
    const value = el("dd", { "data-readout": name }, "–");
    this.#readouts.append(el("div", {}, el("dt", {}, label), value));
    return (text) => setText(value, text);
  }

  /**
   * Draws now, and again whenever an input changes.
   * @template Data
   * @param {string} name Of the figure in src/lessons/.
   * @param {(data: Data, inputs: Record<string, number>) => void} draw
   */
  follow(name, draw) {
    this.#compute = async (worker) => {
      const inputs = { ...this.inputs };
      draw(/** @type {Data} */ (await worker.call("lessonFigure", name, inputs)), inputs);
    };
    this.set({});
  }

  /**
   * One request is in flight at a time, and the next takes the latest inputs.
   * @param {Record<string, number>} changes
   */
  set(changes) {
    Object.assign(this.inputs, changes);
    this.#stale = true;
    if (this.#busy) return;
    this.#busy = true;
    this.#notice.hidden = true;
    const catchUp = async (/** @type {import("../worker/client.js").CoreWorker} */ worker) => {
      while (this.#stale) {
        this.#stale = false;
        await this.#compute(worker);
      }
      this.#busy = false;
    };
    this.#studio.run(catchUp, ({ message }) => {
      this.#busy = false;
      setText(this.#notice, message);
      this.#notice.hidden = false;
    });
  }
}
