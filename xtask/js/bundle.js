// Writes dist/ from the JavaScript sources and the bindings that `cargo xtask build` left in target/wasm/.
import { existsSync } from "node:fs";
import { mkdir, readFile, rm } from "node:fs/promises";
import path from "node:path";

import { bundleToText } from "./esbuild.js";
import { writeSingleFile, writeSite } from "./page.js";
import { DIST, ROOT, WASM } from "./paths.js";

if (!existsSync(WASM)) throw new Error("The core has not been built: run `cargo xtask build` first.");
const core = await readFile(WASM);

await rm(DIST, { recursive: true, force: true });
await mkdir(path.join(DIST, "assets"), { recursive: true });
if (["index.html", "www/main.js", "www/worker/main.js"].every((file) => existsSync(path.join(ROOT, file)))) {
  const worker = await bundleToText("www/worker/main.js", {}, { format: "iife" });
  await writeSite(core, worker.script);
  await writeSingleFile(core, worker.script);
}
