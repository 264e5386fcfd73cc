// Finishes the lessons at build time: formulas are typeset, and the Rust that they explain is quoted from src/.
import { readFile } from "node:fs/promises";
import path from "node:path";

import katex from "katex";

import { ROOT } from "./paths.js";

const KATEX = path.join(ROOT, "node_modules/katex/dist");
/** The fonts that the lessons' formulas use. KaTeX's others would treble the download. */
const FONTS = ["Main-Regular", "Math-Italic", "Size1-Regular", "Size2-Regular"];
const FORMULA = /\$\$([^$]+)\$\$|\$([^$]+)\$/g;
const QUOTATION = /<rust-source file="([^"]+)" item="(\w+)"><\/rust-source>/g;
const RUST_TOKEN =
  /(\/\/.*)|("(?:[^"\\]|\\.)*")|\b(?:pub|fn|let|mut|for|in|if|else|while|loop|match|return|break|self)\b/g;

/** @param {string} text */
const escapeHtml = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** @param {string} html Formulas stand between dollar signs, doubled for one on its own line. */
function typeset(html) {
  return html.replace(FORMULA, (_, display, inline) => {
    const formula = katex.renderToString(display ?? inline, { displayMode: Boolean(display), strict: true });
    return display ? `<div class="formula" tabindex="0">${formula}</div>` : formula;
  });
}

/**
 * A function with its comment. It relies on rustfmt, which closes a function at the indentation that opened it.
 * @param {string} file
 * @param {string} item
 */
async function quote(file, item) {
  const source = await readFile(path.join(ROOT, file), "utf8");
  const definition = String.raw`^(?: *(?:///|#\[).*\n)*( *)(?:pub\S* )?fn ${item}\b[^{;]*\{\n[^]*?^\1\}$`;
  const found = new RegExp(definition, "m").exec(source);
  if (!found) throw new Error(`A lesson quotes the function ${item}, which ${file} does not have.`);
  const line = source.slice(0, found.index).split("\n").length;
  const code = escapeHtml(found[0].replace(new RegExp(`^${found[1]}`, "gm"), "")).replace(
    RUST_TOKEN,
    (token, comment, text) => (text ? token : `<span class="${comment ? "comment" : "keyword"}">${token}</span>`),
  );
  const summary = `<summary><code>${item}</code> <span>${file}, line ${line}</span></summary>`;
  return `<details class="source">${summary}<pre tabindex="0"><code>${code}</code></pre></details>`;
}

/** KaTeX's style sheet with its fonts inside, as text, so that it loads with the lessons and not with the page. */
async function formulaStyles() {
  let styles = await readFile(path.join(KATEX, "katex.min.css"), "utf8");
  for (const [face, name = ""] of [...styles.matchAll(/@font-face\{[^}]*KaTeX_([\w-]+)\.woff2[^}]*\}/g)]) {
    const font = FONTS.includes(name) && (await readFile(path.join(KATEX, `fonts/KaTeX_${name}.woff2`), "base64"));
    styles = styles.replace(face, font ? face.replace(/src:[^}]*/, `src:url(data:font/woff2;base64,${font})`) : "");
  }
  return styles;
}

/** @type {import("esbuild").Plugin} */
export const lessons = {
  name: "lessons",
  setup(build) {
    build.onLoad({ filter: /\.lesson\.html$/ }, async ({ path: page }) => {
      let html = typeset(await readFile(page, "utf8"));
      for (const [tag, file = "", item = ""] of [...html.matchAll(QUOTATION)]) {
        const quotation = await quote(file, item);
        html = html.replace(tag, () => quotation);
      }
      return { contents: html, loader: "text" };
    });
    build.onResolve({ filter: /^lessons:formula-styles$/ }, () => ({ path: "formula-styles", namespace: "lessons" }));
    build.onLoad({ filter: /./, namespace: "lessons" }, async () => ({
      contents: await formulaStyles(),
      loader: "text",
    }));
  },
};
