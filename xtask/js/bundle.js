// Writes dist/ from the JavaScript sources and the bindings that `cargo xtask build` left in target/wasm/.
import { existsSync } from "node:fs";
import { mkdir, readFile, rm } from "node:fs/promises";
import path from "node:path";

import { writeLibrary } from "./library.js";
import { writeSingleFile, writeSite } from "./page.js";
import { DIST, LEAN_WASM, WASM } from "./paths.js";

if (!existsSync(LEAN_WASM)) throw new Error("The core has not been built: run `cargo xtask build` first.");
const core = await readFile(WASM);

await rm(DIST, { recursive: true, force: true });
await mkdir(path.join(DIST, "assets"), { recursive: true });
await writeLibrary(core);
await writeSite(core, await readFile(LEAN_WASM));
await writeSingleFile(core);
