import assert from "node:assert/strict";
import { test } from "node:test";

import { designHash, openPage, waitForState } from "./harness.js";
import { assertNear, parseNumber, readTable } from "./reading.js";
import { downloaded, NORMAL } from "./workbench.js";

/** It ends by its iterations, so that the results do not depend on the machine's speed. */
const BRIEF = { ...NORMAL, stop: { max_iterations: 400 } };
const LEAST_ERROR = 97788285.64;

async function openRace(t, hash, state = "done") {
  const page = await openPage(t, { hash });
  await page.getByRole("table", { name: "Standings" }).waitFor();
  await waitForState(page, state);
  return page;
}

async function savedRows(page, button) {
  const [headings, ...rows] = String((await downloaded(page, button)).buffer)
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return rows.map((row) => Object.fromEntries(headings.map((heading, index) => [heading, row[index]])));
}

test("every method races from one start, on its own clock, and the table agrees with the histories", async (t) => {
  const methods = ["um-gd", "um-agd", "um-svrg", "lbfgs", "admm", "admm-agd"];
  const began = performance.now();
  const page = await openRace(t, `${designHash(BRIEF)}&view=race&seconds=60&methods=${methods}`);
  const elapsed = (performance.now() - began) / 1000;
  const rows = await savedRows(page, page.getByRole("button", { name: "Save all histories" }));
  const histories = methods.map((method) => rows.filter((row) => row.method === method));
  const standings = await readTable(page, "Standings");

  assert.equal(standings.filter(({ Method }) => /ADMM.*reconstruction/.test(Method)).length, 2);
  histories.forEach((history, index) => {
    assertNear(history[0].objective / histories[0][0].objective, 1, 1e-12);
    assert.ok(history.at(-1).objective < history[0].objective / 2, `${methods[index]} descends`);
    assert.equal(parseNumber(standings[index].Iterations), Number(history.at(-1).iteration));
  });
  assert.ok(
    histories.reduce((sum, history) => sum + Number(history.at(-1).seconds), 0) < elapsed,
    "no second is counted twice",
  );
  assertNear(parseNumber(standings[3].e) / LEAST_ERROR, 1, 0.005);
  const patterns = await savedRows(page, page.getByRole("button", { name: "Patterns: save as CSV" }));
  assert.deepEqual([patterns.length, Object.keys(patterns[0]).length], [1799, 8]);
});

test("the choice of methods and of axis lives in the link", async (t) => {
  const page = await openRace(t, `${designHash(BRIEF)}&view=race&methods=um-gd`);
  await page.getByRole("checkbox", { name: "L-BFGS" }).press("Space");
  await page.getByRole("button", { name: "Time", exact: true }).click();
  await page.reload();
  await page.getByRole("table", { name: "Standings" }).waitFor();
  await waitForState(page, "done");
  assert.deepEqual(
    (await readTable(page, "Standings")).map(({ Method }) => Method),
    ["UM-GD", "L-BFGS"],
  );
  const [row] = await savedRows(page, page.getByRole("button", { name: "Gap to the floor: save as CSV" }));
  assert.ok(Object.keys(row).includes("Own time (s)"));
});

test("the presets are the paper's two cases, and a long race can be paused and left", async (t) => {
  const page = await openRace(t, "#view=race");
  assert.equal((await readTable(page, "Standings")).length, 5);
  await page.getByText("8 antennas, 64 samples, lags to 16").waitFor();
  await page.getByRole("button", { name: "Paper, large" }).click();
  await page.getByText("128 antennas, 1024 samples, lags to 256").waitFor();
  await page.getByRole("button", { name: "Pause" }).click();
  await waitForState(page, "paused");
  await page.getByRole("button", { name: "Paper, normal" }).click();
  await waitForState(page, "done");
  assert.ok((await readTable(page, "Standings")).every(({ e }) => parseNumber(e) < 10 * LEAST_ERROR));
});

test("an embedded race stands alone, and ignores options that it cannot understand", async (t) => {
  const page = await openRace(t, "#embed=race&methods=lbfgs,nonsense&seconds=-3&race=x&axis=y");
  assert.equal(await page.getByRole("navigation").count(), 0);
  assert.deepEqual(
    (await readTable(page, "Standings")).map(({ Method }) => Method),
    ["L-BFGS"],
  );
});
