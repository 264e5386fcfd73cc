// The core as a part of the script itself, which then needs no fetch, file system or bundler setting.
import { requireSimd } from "./simd.js";

/** @returns {Promise<WebAssembly.Module>} */
export async function compileCore() {
  requireSimd();
  const text = atob(BUILD_CORE_BASE64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return WebAssembly.compile(bytes);
}
