// Work that need only be done for the newest input.

import { WorkerLost } from "../worker/client.js";

/** Work slower than this rests between inputs that will soon be stale, and so leaves the processor to the solver. */
const SLOW_MS = 40;
const REST_FACTOR = 6;

/**
 * Runs `work` on one input at a time, skipping those that a newer one overtook. If its worker dies, it is tried once more.
 * @template Input
 * @param {(input: Input) => Promise<void>} work
 * @param {(error: Error) => void} onFailure
 * @param {number} [leastRestMs] Between inputs that are not urgent.
 * @returns {(input: Input, urgent: boolean) => void}
 */
export function paced(work, onFailure, leastRestMs = 0) {
  /** @type {{ input: Input, urgent: boolean } | undefined} */
  let waiting;
  let busy = false;
  let restUntil = 0;
  let timer = 0;

  async function next() {
    clearTimeout(timer);
    if (busy || !waiting) return;
    const began = performance.now();
    if (!waiting.urgent && began < restUntil) {
      timer = window.setTimeout(next, restUntil - began);
      return;
    }
    const { input } = waiting;
    [waiting, busy] = [undefined, true];
    await work(input)
      .catch((error) => (error instanceof WorkerLost ? work(input) : Promise.reject(error)))
      .catch(onFailure);
    const took = performance.now() - began;
    restUntil = performance.now() + Math.max(leastRestMs, took > SLOW_MS ? REST_FACTOR * took : 0);
    busy = false;
    next();
  }

  return (input, urgent) => {
    waiting = { input, urgent: urgent || Boolean(waiting?.urgent) };
    next();
  };
}
