// `cargo install`, outside the checkout, gives a command line that designs a waveform.
import assert from "node:assert/strict";
import { readdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { test } from "node:test";

import { NORMAL } from "../../benches/cases.js";
import { ROOT } from "../../xtask/js/paths.js";
import { SCRATCH, run, snapshotUrl } from "./support.js";

/** Shared, so that the dependencies are compiled once. */
const TARGET = path.join(SCRATCH, "target");

async function installAndDesign(name, ...source) {
  const root = path.join(SCRATCH, name);
  await run(SCRATCH, "cargo", "install", "--locked", "--root", root, "--target-dir", TARGET, ...source);
  const program = path.join(root, "bin/phasewright");
  await writeFile(path.join(root, "design.json"), JSON.stringify(NORMAL));
  await run(root, program, "design", "design.json", "--out", "waveform.npy");
  const { metrics } = JSON.parse(await run(root, program, "analyze", "design.json", "waveform.npy"));
  assert.ok(metrics.gap < 0.001, `the gap is ${metrics.gap}`);
}

test("the command line installs from the packaged crate", async () => {
  await run(ROOT, "cargo", "package", "--allow-dirty", "--no-verify", "--target-dir", TARGET);
  const crate = (await readdir(path.join(TARGET, "package"))).find((name) => name.endsWith(".crate"));
  await run(SCRATCH, "tar", "-xzf", path.join(TARGET, "package", crate));
  await installAndDesign("from-crate", "--path", path.basename(crate, ".crate"));
});

test("the command line installs from a git URL", async () => {
  await installAndDesign("from-git", "--git", await snapshotUrl(), "phasewright");
});
