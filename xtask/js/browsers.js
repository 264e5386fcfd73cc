// Starts the machine's own browsers. As a program, `browsers.js chromium|firefox` fails if there is none.
import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

const CANDIDATES = {
  chromium: [
    "chromium",
    "google-chrome",
    "chromium-browser",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  ],
  firefox: ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
};

/**
 * The program named by PHASEWRIGHT_CHROMIUM or PHASEWRIGHT_FIREFOX, or else the first on PATH.
 * @param {keyof typeof CANDIDATES} browser
 */
function findBrowser(browser) {
  const setting = `PHASEWRIGHT_${browser.toUpperCase()}`;
  const chosen = process.env[setting];
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = (chosen ? [chosen] : CANDIDATES[browser])
    .flatMap((name) => folders.map((folder) => path.resolve(folder, name)))
    .find((file) => existsSync(file));
  if (!found) throw new Error(`No ${browser} was found. Install it, or set ${setting} to its path.`);
  return found;
}

/** @returns {Promise<import("playwright-core").Browser>} */
export async function launchChromium() {
  const { chromium } = await import("playwright-core");
  return chromium.launch({
    executablePath: findBrowser("chromium"),
    args: ["--disable-background-networking", "--disable-component-update", "--disable-gpu", "--disable-quic"],
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log(findBrowser(process.argv[2] === "firefox" ? "firefox" : "chromium"));
}
