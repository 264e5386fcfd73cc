// Reading numbers and tables off the page, as a user would.
import assert from "node:assert/strict";

import axe from "axe-core";

/** The first number in a text, written as the page writes them: −1.5, 12,345 or 1.2×10⁻⁸. */
export function parseNumber(text) {
  const plain = text
    .normalize("NFKC")
    .replaceAll("−", "-")
    .replace(/,(?=\d{3})/g, "")
    .replace("×10", "e");
  return Number(/-?\d+(\.\d+)?(e-?\d+)?/.exec(plain)?.[0]);
}

export function assertNear(found, expected, within) {
  assert.ok(Math.abs(found - expected) <= within, `${found} is not within ${within} of ${expected}`);
}

/** Clicks a plot's canvas at shares of its width and height. */
export async function clickInPlot(page, name, across, down) {
  const canvas = page.locator(`[data-plot=${name}] canvas`);
  const { width, height } = await canvas.boundingBox();
  await canvas.click({ position: { x: across * width, y: down * height } });
}

/** The rows of the table with this caption, each as an object keyed by the column headings. */
export function readTable(page, caption) {
  return page.getByRole("table", { name: caption }).evaluate((table) => {
    const [headings, ...rows] = [...table.rows].map((row) => [...row.cells].map((cell) => cell.textContent));
    return rows.map((row) => Object.fromEntries(headings.map((heading, index) => [heading, row[index]])));
  });
}

/** What axe-core finds wrong with the page as it stands. */
export async function violations(page) {
  await page.evaluate(axe.source);
  const found = await page.evaluate(async () => (await window.axe.run()).violations);
  return found.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
}
