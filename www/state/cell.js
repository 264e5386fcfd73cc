// A value that can be watched. The page's state is a handful of these, and every panel is a function of some of them.

/** @template Value */
export class Cell {
  /** @type {Set<(value: Value, before: Value) => unknown>} */
  #listeners = new Set();

  /** @param {Value} value */
  constructor(value) {
    this.value = value;
  }

  /** @param {Value} value */
  set(value) {
    const before = this.value;
    if (value === before) return;
    this.value = value;
    this.#listeners.forEach((listener) => listener(value, before));
  }

  /** @param {(value: Value, before: Value) => unknown} listener */
  onChange(listener) {
    this.#listeners.add(listener);
  }

  /**
   * Calls `listener` now, and after every change.
   * @param {(value: Value) => unknown} listener
   */
  watch(listener) {
    this.onChange(listener);
    listener(this.value);
  }
}

/**
 * Calls `listener` now, and after a change of any of the cells.
 * @param {Cell<any>[]} cells
 * @param {() => unknown} listener
 */
export function watchAll(cells, listener) {
  cells.forEach((cell) => cell.onChange(() => listener()));
  listener();
}
