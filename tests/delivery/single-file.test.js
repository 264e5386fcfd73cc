// dist/phasewright.html, copied away from everything else and opened offline.
import assert from "node:assert/strict";
import { copyFile, mkdtemp, rm } from "node:fs/promises";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { DIST } from "../../xtask/js/paths.js";
import { newPage, waitForState } from "../browser/harness.js";
import { enter, exportedResult } from "../browser/workbench.js";
import { useEveryView } from "./tour.js";

async function loneCopy(t) {
  const folder = await mkdtemp(path.join(os.tmpdir(), "phasewright-"));
  t.after(() => rm(folder, { recursive: true }));
  const copy = path.join(folder, "radar tool (1).html");
  await copyFile(path.join(DIST, "phasewright.html"), copy);
  return pathToFileURL(copy).href;
}

test("the single file is the whole tool, and asks for nothing else", async (t) => {
  const [url, page] = [await loneCopy(t), await newPage(t, { offline: true })];
  const requested = [];
  page.context().on("request", (request) => requested.push(request.url()));
  await page.goto(url);
  await useEveryView(page);
  assert.deepEqual(
    requested.filter((address) => !/^(data|blob):/.test(address)),
    [url],
  );
});

test("a reload of the single file keeps the design and its waveform", async (t) => {
  const page = await newPage(t, { offline: true });
  await page.goto(await loneCopy(t));
  await waitForState(page, "done");
  await enter(page, "beams[0].center_deg", -30);
  await waitForState(page, "done");
  const before = await exportedResult(page);
  await page.reload();
  await waitForState(page, "done");
  assert.deepEqual(await exportedResult(page), before);
});
