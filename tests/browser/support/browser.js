import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";

function findChromium() {
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const found = process.env.CHROMIUM ?? names.flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name))).find(existsSync);
  if (!found) throw new Error("Chromium is not on PATH. Install it, or set CHROMIUM to its path.");
  return found;
}

// Each new window would load the pages of its address bar, which takes a second of CPU. The switch replaces
// Playwright's own, so the features of that list that touch navigation, storage or the network are named again.
const DISABLED_FEATURES = [
  "WebUIOmniboxPopup", "WebUIOmniboxAimPopup", "WebUIOmniboxFullPopup", "InitialWebUI", "WebUIReloadButton",
  "PreloadTopChromeWebUI", "SpareRendererForSitePerProcess", "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose", "DialMediaRouteProvider", "GlobalMediaControls", "HttpsUpgrades", "LensOverlay",
  "MediaRouter", "OptimizationHints", "PaintHolding", "ThirdPartyStoragePartitioning",
  "BlockOriginHeaderModificationOnRedirect", "AvoidCorsURLLoaderRestartOnRedirect", "Translate",
  "NetworkTimeServiceQuerying", "AimEnabled",
];

export function launch() {
  const args = ["--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"];
  return chromium.launch({ executablePath: findChromium(), args: [...args, `--disable-features=${DISABLED_FEATURES}`] });
}

/** Opens a file with the network blocked and lets `use` work on it. Any error, warning or request then fails the test. */
export async function visit(browser, path, use, width = 1400) {
  const context = await browser.newContext({ offline: true, viewport: { width, height: 900 } });
  const problems = [];
  await context.route(/^(?!file:)/, (route) => route.abort());
  const page = await context.newPage();
  page.on("request", (request) => {
    const isOwn = /^(data|blob):/.test(request.url()) || (request.isNavigationRequest() && request.url().startsWith("file:"));
    if (!isOwn) problems.push(`request: ${request.url()}`);
  });
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(`console: ${message.text()}`));
  page.on("pageerror", (error) => problems.push(`exception: ${error.message}`));
  try {
    await page.goto(pathToFileURL(path).href);
    await drawn(page);
    return await use(page);
  } finally {
    await context.close();
    assert.deepEqual(problems, []);
  }
}

/** Waits until the EEG of a review page is up to date. */
export async function drawn(page) {
  if (await page.locator("#eeg").count()) await page.waitForSelector("#eeg[aria-busy=false]");
}

export async function press(page, ...keys) {
  for (const key of keys) await page.keyboard.press(key);
  await drawn(page);
}

/** The name and text of the file that `act` makes the page save. A copy is kept at `path`. */
export async function saved(page, path, act) {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  await download.saveAs(path);
  return { name: download.suggestedFilename(), text: readFileSync(path, "utf8") };
}
