// Redraws docs/screenshot.png from the site in dist/.
import path from "node:path";

import { launchChromium } from "./browsers.js";
import { DIST, ROOT } from "./paths.js";
import { serveFolder } from "./server.js";

const server = await serveFolder(DIST);
const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, deviceScaleFactor: 1.5 });
  await page.goto(server.url);
  await page.locator('body[data-state="done"]').waitFor();
  // The figures follow the run by a moment.
  await page.waitForTimeout(1000);
  await page.screenshot({ path: path.join(ROOT, "docs/screenshot.png") });
} finally {
  await browser.close();
  server.close();
}
