import * as esbuild from "esbuild";

import { lessons } from "./lessons.js";
import { ROOT } from "./paths.js";

/**
 * esbuild with the options that every bundle shares.
 * @param {esbuild.BuildOptions} options
 * @param {Record<string, string>} [constants] Values for the names in build-constants.d.ts.
 */
export function bundle(options, constants = {}) {
  return esbuild.build({
    absWorkingDir: ROOT,
    bundle: true,
    minify: true,
    charset: "utf8",
    target: "es2022",
    format: "esm",
    logLevel: "warning",
    loader: { ".html": "text", ".svg": "dataurl", ".png": "dataurl", ".woff2": "dataurl" },
    define: Object.fromEntries(Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)])),
    ...options,
    plugins: [lessons, ...(options.plugins ?? [])],
    metafile: true,
  });
}

/**
 * One entry as one script, and the styles that it imports.
 * @param {string} entry
 * @param {Record<string, string>} [constants]
 * @param {esbuild.BuildOptions} [more]
 */
export async function bundleToText(entry, constants = {}, more = {}) {
  const options = { entryPoints: [entry], outdir: "unwritten", write: false };
  const { outputFiles = [] } = await bundle({ ...options, ...more }, constants);
  /** @param {string} extension */
  const text = (extension) => outputFiles.find((file) => file.path.endsWith(extension))?.text ?? "";
  return { script: text(".js"), styles: text(".css") };
}
