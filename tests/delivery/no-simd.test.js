// Browsers that really cannot run the core get a sentence that says why.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { launchChromium, launchFirefox } from "../../xtask/js/browsers.js";
import { DIST } from "../../xtask/js/paths.js";
import { PATIENCE_MS, siteUrl } from "../browser/harness.js";

async function assertExplains(t, browser) {
  t.after(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(PATIENCE_MS);
  for (const url of [await siteUrl(), pathToFileURL(path.join(DIST, "phasewright.html")).href]) {
    await page.goto(url);
    await page.waitForSelector('body[data-state="error"]');
    assert.match(await page.$eval("[role=alert]", (notice) => notice.textContent), /lacks WebAssembly SIMD/);
  }
}

// V8 offers WebAssembly without SIMD on an x86 processor that lacks SSE4.1, and has no such switch on others.
test("Chromium with WebAssembly but no SIMD says so", { skip: process.arch !== "x64" }, async (t) => {
  await assertExplains(t, await launchChromium(["--js-flags=--no-enable-sse4-1"]));
});

test("Firefox with WebAssembly turned off says so", async (t) => {
  await assertExplains(t, await launchFirefox({ "javascript.options.wasm": false }));
});
