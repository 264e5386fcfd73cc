// One solve of one design. Its starts are dealt to the workers, and the one that a single worker would keep is kept.

import { bestStart, startCount } from "#wasm";

/**
 * @typedef {import("../types.js").Progress} Progress
 * @typedef {import("../worker/client.js").CoreWorker} CoreWorker
 * @typedef {import("../worker/solving.js").Conclusion} Conclusion
 * @typedef {{ objective: number, unmet: number }} Score
 * @typedef {{ history: Progress[], progress: Progress, start: number, starts: number }} Trace
 *
 * @typedef {object} Watcher Hears of one start at a time: that of the first worker that is still busy.
 * @property {(trace: Trace, phases?: import("../worker/solving.js").Phases | Conclusion) => void} advanced
 * @property {(sketch: ReturnType<typeof import("../worker/solving.js").sketchRun>) => void} sketched
 * @property {() => void} halted A pause has taken hold.
 */

const CHUNK_MS = 12;
/** In a drag, a full run begins only once the pointer has rested this long. */
const DRAG_REST_MS = 100;
/** @type {Score} */
const UNBEATABLE = { objective: -Infinity, unmet: 0 };

export class Job {
  #paused;
  #cancelled = false;
  #stepsOwed = 0;
  /** @type {(() => void)[]} */
  #sleepers = [];
  /** @type {CoreWorker[]} */
  #busy = [];
  #nextStart = 0;
  /** @type {Score[]} By start, so it has holes for those that still run. */
  #scores = [];
  /** @type {Map<number, Conclusion & { trace: Trace }>} The starts that may yet win. */
  #contenders = new Map();
  /** A start has met `stop.gap`, so no later one can win. */
  #decided = false;
  /** @type {number | undefined} */
  #floor;
  #design;
  #from;
  #dragging;
  #watcher;

  /**
   * @param {import("../types.js").CheckedDesign} design
   * @param {{ from?: Float64Array, paused?: boolean, dragging?: boolean }} how
   * @param {Watcher} watcher
   */
  constructor(design, { from, paused = false, dragging = false }, watcher) {
    this.#design = design;
    this.#from = from;
    this.#dragging = dragging;
    this.#paused = paused;
    this.#watcher = watcher;
    this.starts = from ? 1 : startCount(JSON.stringify(design));
  }

  /**
   * Settles only once every worker is idle again.
   * @param {CoreWorker[]} workers
   * @returns {Promise<Conclusion & { trace: Trace } | undefined>} Nothing if it was cancelled.
   */
  async run(workers) {
    if (this.#dragging && this.#from) {
      const sketch = await workers[0].call("sketchRun", this.#design, this.#from);
      this.#from = sketch.values;
      this.#watcher.sketched(sketch);
      if (!this.#over) await Promise.race([this.#woken(), new Promise((rested) => setTimeout(rested, DRAG_REST_MS))]);
    }
    this.#busy = [...workers];
    const lanes = workers.map((worker) =>
      this.#takeStarts(worker).catch((error) => {
        this.cancel();
        throw error;
      }),
    );
    await Promise.allSettled(lanes);
    await Promise.all(lanes);
    return this.#cancelled ? undefined : this.#contenders.get(this.#bestOf(this.#settledScores()));
  }

  get paused() {
    return this.#paused;
  }

  set paused(paused) {
    [this.#paused, this.#stepsOwed] = [paused, 0];
    this.#wake();
  }

  step() {
    this.#paused = true;
    this.#stepsOwed++;
    this.#wake();
  }

  cancel() {
    this.#cancelled = true;
    this.#wake();
  }

  get #over() {
    return this.#cancelled || this.#decided;
  }

  #woken() {
    return new Promise((wake) => this.#sleepers.push(() => wake(undefined)));
  }

  #wake() {
    this.#sleepers.splice(0).forEach((wake) => wake());
  }

  /** @param {CoreWorker} worker */
  async #takeStarts(worker) {
    let secondsLeft = this.#design.stop?.max_seconds ?? Infinity;
    while (!this.#over && this.#nextStart < this.starts && secondsLeft >= 0) {
      secondsLeft -= (await this.#solve(worker, this.#nextStart++)) ?? 0;
    }
    this.#busy = this.#busy.filter((other) => other !== worker);
    this.#wake();
  }

  /**
   * @param {CoreWorker} worker
   * @param {number} start
   * @returns {Promise<number | undefined>} The seconds that it took, if it ended.
   */
  async #solve(worker, start) {
    const leads = () => this.#busy[0] === worker;
    const which = { from: this.#from, onlyStart: this.starts > 1 ? start : undefined };
    /** @type {Progress[]} */
    const history = [];
    let chunk = await worker.call("beginRun", this.#design, which, this.#paused ? 0 : CHUNK_MS);
    for (;;) {
      history.push(...chunk.history);
      const trace = { history, progress: chunk.progress, start, starts: this.starts };
      if (leads()) this.#watcher.advanced(trace, chunk.phases);
      if (this.#over) return undefined;
      if (chunk.finished) return this.#keep(start, { ...(await worker.call("concludeRun")), trace });

      const mustWait = () => this.#paused && !this.#over && !(leads() && this.#stepsOwed);
      while (mustWait()) {
        const woken = this.#woken();
        if (leads()) {
          this.#watcher.halted();
          this.#watcher.advanced(trace, await worker.call("concludeRun"));
        }
        await woken;
      }
      if (this.#over) return undefined;
      if (this.#paused) this.#stepsOwed--;
      chunk = await (this.#paused ? worker.call("stepRun") : worker.call("advanceRun", CHUNK_MS));
    }
  }

  /**
   * @param {number} start
   * @param {Conclusion & { trace: Trace }} conclusion
   */
  #keep(start, conclusion) {
    const { metrics, requests = [] } = conclusion.report;
    this.#floor = metrics.floor ?? undefined;
    this.#scores[start] = { objective: metrics.objective, unmet: requests.filter(({ met }) => !met).length };
    this.#contenders.set(start, conclusion);
    const settled = this.#settledScores();
    if (settled.length) {
      const best = this.#bestOf(settled);
      settled.forEach((_, index) => index === best || this.#contenders.delete(index));
      this.#decided = this.#bestOf([...settled, UNBEATABLE]) === best;
    }
    return conclusion.report.seconds;
  }

  /** Those before the first start that still runs. */
  #settledScores() {
    const hole = this.#scores.findIndex((score) => !score);
    return this.#scores.slice(0, hole < 0 ? undefined : hole);
  }

  /** @param {Score[]} scores */
  #bestOf(scores) {
    const objectives = Float64Array.from(scores, ({ objective }) => objective);
    return bestStart(
      JSON.stringify(this.#design),
      objectives,
      this.#floor,
      Uint32Array.from(scores, ({ unmet }) => unmet),
    );
  }
}
