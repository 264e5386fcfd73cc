// Writes dist/LICENSES.txt: our licence, and that of everything compiled or bundled into dist/.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";

import { DIST, ROOT } from "./paths.js";

const TARGET = "wasm32-unknown-unknown";
const BUNDLED_PACKAGES = ["katex"];

/** @param {string[]} words */
const cargo = (...words) =>
  execFileSync("cargo", [...words, "--no-default-features"], { cwd: ROOT, encoding: "utf8", maxBuffer: 2 ** 26 });

/** @returns {{ name: string, license: string, folder: string }[]} */
function compiledCrates() {
  const tree = cargo("tree", "--target", TARGET, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const compiled = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {{ packages: { name: string, version: string, license: string, manifest_path: string }[] }} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", TARGET));
  return packages
    .filter(({ name, version }) => compiled.has(`${name} v${version}`))
    .map(({ name, license, manifest_path }) => ({ name, license, folder: path.dirname(manifest_path) }));
}

/** @param {string} name */
function bundledPackage(name) {
  const folder = path.join(ROOT, "node_modules", name);
  return { name, folder, license: JSON.parse(readFileSync(path.join(folder, "package.json"), "utf8")).license };
}

/**
 * Where there is a choice of licences we take MIT, the shortest.
 * @param {{ license: string, folder: string }} part
 */
function licenceText({ license, folder }) {
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const files = entries.map(({ name }) => name).filter((name) => /^(licen[cs]e|copying)/i.test(name));
  const mit = license.includes(" AND ") ? [] : files.filter((name) => /mit/i.test(name));
  const texts = (mit.length > 0 ? mit : files).map((name) => readFileSync(path.join(folder, name), "utf8").trim());
  return texts.join("\n\n");
}

const parts = [...compiledCrates(), ...BUNDLED_PACKAGES.map(bundledPackage)];
const notices = parts.map((part) => `${"=".repeat(80)}\n${part.name} (${part.license})\n\n${licenceText(part)}\n`);
writeFileSync(path.join(DIST, "LICENSES.txt"), notices.join("\n"));
