// How the page on a static host gets its worker and its core. The single file uses platform-single.js.
import { requireSimd } from "../js/simd.js";

/** @returns {Worker} */
export function spawnWorker() {
  return new Worker(BUILD_WORKER_URL);
}

/**
 * Rejects with a sentence for the user, such as that the browser lacks SIMD.
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compileCore() {
  requireSimd();
  const response = await fetch(BUILD_CORE_URL).catch(() => null);
  if (!response?.ok) throw new Error("The solver could not be downloaded. Check the connection and reload.");
  // Compiling during the download needs a content type that not every host sends.
  if (response.headers.get("Content-Type") === "application/wasm") return WebAssembly.compileStreaming(response);
  return WebAssembly.compile(await response.arrayBuffer());
}
