// The page's end of a worker. A worker that dies fails the calls in flight, and the next call gets a new one.

import { spawnWorker } from "../platform.js";

/** @typedef {import("./messages.js").Operations} Operations */

/** The worker died. What it held, such as a run, is gone. */
export class WorkerLost extends Error {
  /** @param {string} cause */
  constructor(cause) {
    super(
      "The solver stopped unexpectedly, most likely for lack of memory. Try fewer antennas, samples or starts, or the command line.",
      { cause },
    );
  }
}

export class CoreWorker {
  #module;
  /** @type {Worker | undefined} */
  #worker;
  /** @type {Map<number, { resolve: (value: any) => void, reject: (error: Error) => void }>} */
  #pending = new Map();
  #lastId = 0;

  /** @param {WebAssembly.Module} module */
  constructor(module) {
    this.#module = module;
  }

  /**
   * Rejects with `WorkerLost`, with an `AbortError` after `close`, or with the core's refusal, which has a `field`.
   * @template {keyof Operations} Name
   * @param {Name} name
   * @param {Parameters<Operations[Name]>} args
   * @returns {Promise<ReturnType<Operations[Name]>>}
   */
  call(name, ...args) {
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      (this.#worker ??= this.#spawn()).postMessage({ id, name, args });
      this.#pending.set(id, { resolve, reject });
    });
  }

  /** Ends the worker at once and frees its memory. A later call starts another. */
  close() {
    this.#end(new DOMException("The worker was closed.", "AbortError"));
  }

  #spawn() {
    const worker = spawnWorker();
    const lifeline = `phasewright-worker-${Math.random()}`;
    const lose = (/** @type {string} */ cause) => worker === this.#worker && this.#end(new WorkerLost(cause));
    worker.onerror = (event) => {
      event.preventDefault();
      lose(event.message);
    };
    worker.onmessageerror = () => lose("A reply could not be read.");
    /** @param {MessageEvent<import("./messages.js").Reply>} event */
    worker.onmessage = ({ data }) => {
      // A worker that the browser ends fires no event, but it lets go of its lock.
      if ("holdsLifeline" in data) navigator.locks.request(lifeline, () => lose("The worker ended.")).catch(() => {});
      else if ("crash" in data) lose(data.crash);
      else {
        const call = this.#pending.get(data.id);
        this.#pending.delete(data.id);
        if ("refusal" in data) call?.reject(Object.assign(new Error(), data.refusal));
        else call?.resolve(data.value);
      }
    };
    worker.postMessage({ module: this.#module, lifeline });
    return worker;
  }

  /** @param {Error} reason */
  #end(reason) {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#pending.forEach(({ reject }) => reject(reason));
    this.#pending.clear();
  }
}
