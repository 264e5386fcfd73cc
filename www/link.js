// The page's address: `#design=<base64url of the JSON>`, and options beside it.

/** @typedef {Record<string, string | null>} Changes Null takes an option out. */

/** Browsers ignore or refuse a page that rewrites its address very often, so a long burst is slowed. */
const BURST = { writes: 20, withinMs: 10_000, thenEveryMs: 400 };

export class Link {
  options = new URLSearchParams();
  /** @type {number[]} */
  #writeTimes = [];
  #deferred = 0;

  /** Takes the options from the address bar. */
  read() {
    clearTimeout(this.#deferred);
    this.#deferred = 0;
    this.options = new URLSearchParams(location.hash.slice(1));
  }

  /** @param {Changes} changes */
  to(changes) {
    return `#${this.#with(changes)}`;
  }

  /**
   * Rewrites the address without adding to the browser's history.
   * @param {Changes} changes
   */
  change(changes) {
    this.options = this.#with(changes);
    this.#writeTimes = this.#writeTimes.filter((time) => performance.now() - time < BURST.withinMs);
    if (this.#writeTimes.length < BURST.writes) this.#write();
    else this.#deferred ||= window.setTimeout(() => this.#write(), BURST.thenEveryMs);
  }

  #write() {
    this.#deferred = 0;
    this.#writeTimes.push(performance.now());
    history.replaceState(null, "", `#${this.options}`);
  }

  /** @param {Changes} changes */
  #with(changes) {
    const options = new URLSearchParams(this.options);
    for (const [name, value] of Object.entries(changes)) {
      if (value === null) options.delete(name);
      else options.set(name, value);
    }
    return options;
  }
}
