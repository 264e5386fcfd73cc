// Reaches the core's memory inside a page and its workers, for tests and the benchmark.

/** @typedef {import("playwright-core").Page} Page */

/**
 * Has each of the page's workers run `code`, which sees the core's `memory`, as soon as it has a core.
 * @param {Page} page
 * @param {string} code
 */
export function instrumentCore(page, code) {
  const prelude = `WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(...parts) { super(...parts); const { memory } = this.exports; ${code} }
  };`;
  return page.route(/worker-.*\.js$/, async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: prelude + (await response.text()) });
  });
}

/**
 * Call it before the page loads.
 * @param {Page} page
 * @returns {Promise<() => Promise<number[]>>} Reads the bytes of WebAssembly memory in the page and in each worker.
 */
export async function watchMemory(page) {
  const keep = "(self.coreMemories ??= []).push(memory);";
  await instrumentCore(page, keep);
  await page.addInitScript(`{
    const { instantiate } = WebAssembly;
    WebAssembly.instantiate = async (...parts) => {
      const instance = await instantiate(...parts);
      const { memory } = instance.exports; ${keep}
      return instance;
    };
  }`);
  const total = "self.coreMemories.reduce((sum, { buffer }) => sum + buffer.byteLength, 0)";
  return () =>
    Promise.all(
      [page.evaluate(total), ...page.workers().map((worker) => worker.evaluate(total))].map(async (bytes) =>
        Number(await bytes),
      ),
    );
}
