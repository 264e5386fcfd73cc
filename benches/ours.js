// A Chromium worker with the library loaded, called from Node.
import { readFile } from "node:fs/promises";

import { bundleToText } from "../xtask/js/esbuild.js";
import { WASM } from "../xtask/js/paths.js";

/** @typedef {import("./worker.js").Tasks} Tasks */

/**
 * Each worker has a browser context of its own, so that it inherits no memory and no compiled code.
 * @param {import("playwright-core").Browser} browser
 */
export async function startWorker(browser) {
  const constants = { BUILD_CORE_BASE64: await readFile(WASM, "base64") };
  const { script } = await bundleToText("benches/worker.js", constants, { format: "iife" });
  const page = await browser.newPage();
  const worker = await page.evaluateHandle((text) => new Worker(URL.createObjectURL(new Blob([text]))), script);

  /**
   * @template {keyof Tasks} Name
   * @param {Name} name
   * @param {Parameters<Tasks[Name]>} values
   * @returns {Promise<Awaited<ReturnType<Tasks[Name]>>>}
   */
  async function call(name, ...values) {
    const { json, error } = await worker.evaluate(
      (target, message) =>
        new Promise((resolve) => {
          target.onmessage = ({ data }) => resolve(data);
          target.onerror = (event) => resolve({ error: event.message });
          target.postMessage(JSON.parse(message));
        }),
      JSON.stringify([name, ...values]),
    );
    if (json === undefined) throw new Error(`The worker failed in ${name}: ${error}`);
    return JSON.parse(json);
  }

  await call("load");
  return { call, close: () => page.close() };
}
