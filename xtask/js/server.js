// A static file server on loopback. Like the plainest of hosts, it sends no special headers.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import path from "node:path";

/** @type {Record<string, string>} */
const CONTENT_TYPES = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".woff2": "font/woff2",
};

/**
 * The file that a request names, or null if it lies outside the folder.
 * @param {string} folder
 * @param {string} base
 * @param {string} requested
 */
function fileFor(folder, base, requested) {
  const pathname = decodeURIComponent(new URL(requested, "http://localhost").pathname);
  if (!pathname.startsWith(base)) return null;
  const file = path.join(folder, pathname.slice(base.length), pathname.endsWith("/") ? "index.html" : "");
  return file.startsWith(path.join(folder, path.sep)) ? file : null;
}

/**
 * @param {string} folder An absolute path.
 * @param {object} [options]
 * @param {number} [options.port]
 * @param {string} [options.base] The sub-path, with a slash at both ends.
 * @param {Record<string, string>} [options.types] The content type of each extension.
 * @param {(file: string, body: Buffer) => void} [options.onServe]
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serveFolder(folder, { port = 0, base = "/", types = CONTENT_TYPES, onServe } = {}) {
  const server = createServer(async (request, response) => {
    try {
      const file = fileFor(folder, base, request.url ?? "/");
      if (file === null) throw new Error("Outside the site");
      const body = await readFile(file);
      onServe?.(file, body);
      const type = types[path.extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "Content-Type": type }).end(body);
    } catch {
      response.writeHead(404, { "Content-Type": "text/plain" }).end("Not found");
    }
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${address.port}${base}`,
    close: () => server.close().closeAllConnections(),
  };
}
