// Small records in the browser's storage. It may be full, switched off or garbled, and the page works without it.

export const STORAGE_VERSION = 1;

/** @typedef {"localStorage" | "sessionStorage"} Area */

/**
 * @param {Area} area
 * @param {string} name
 * @returns {Record<string, unknown>} Empty unless a record of this version is there.
 */
export function readRecord(area, name) {
  try {
    const record = JSON.parse(window[area].getItem(`phasewright.${name}`) ?? "{}");
    return record.version === STORAGE_VERSION ? record : {};
  } catch {
    return {};
  }
}

/**
 * @param {Area} area
 * @param {string} name
 * @param {object} record
 * @returns {boolean} Whether it was stored.
 */
export function writeRecord(area, name, record) {
  try {
    window[area].setItem(`phasewright.${name}`, JSON.stringify({ ...record, version: STORAGE_VERSION }));
    return true;
  } catch {
    return false;
  }
}
