// A server for dist/ and a Chromium, shared by the tests of one file. Both start at first use.
import assert from "node:assert/strict";
import { after } from "node:test";

import { designHash } from "../../benches/cases.js";
import { launchChromium } from "../../xtask/js/browsers.js";
import { DIST } from "../../xtask/js/paths.js";
import { serveFolder } from "../../xtask/js/server.js";

export { designHash };

/** Long, so that a loaded machine is slow and never flaky. */
export const PATIENCE_MS = 120_000;

let server;
let browser;

after(async () => {
  await (await browser)?.close();
  (await server)?.close();
});

/** The site's address. It lies on a sub-path, so that every test would catch an absolute link. */
export async function siteUrl() {
  server ??= serveFolder(DIST, { base: "/any/sub-path/" });
  return (await server).url;
}

/**
 * A blank page with storage of its own, closed when the test `t` ends. An uncaught error in it fails the
 * test, unless `allowErrors` is set. Other options are Playwright's for a context: viewport, colorScheme…
 */
export async function newPage(t, { allowErrors = false, ...options } = {}) {
  browser ??= launchChromium();
  const context = await (await browser).newContext({ viewport: { width: 1366, height: 768 }, ...options });
  context.setDefaultTimeout(PATIENCE_MS);
  const errors = [];
  context.on("weberror", (thrown) => errors.push(thrown.error().stack));
  t.after(async () => {
    await context.close();
    if (!allowErrors) assert.deepEqual(errors, [], "the page threw");
  });
  return context.newPage();
}

/** `newPage` at the site, with `design` in its link or else with `hash` (such as "#lesson=1") appended. */
export async function openPage(t, { design, hash = design ? designHash(design) : "", ...options } = {}) {
  const page = await newPage(t, options);
  await page.goto((await siteUrl()) + hash);
  return page;
}

/** Waits until the page's state is `running`, `paused`, `done` or `error`, as asked. */
export async function waitForState(page, state) {
  await page.waitForFunction((wanted) => document.body?.dataset.state === wanted, state);
}
