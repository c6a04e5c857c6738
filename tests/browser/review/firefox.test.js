// The main path in Firefox, which is driven through WebDriver BiDi.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { isIdle } from "./support/reviewer.js";
import { Study, synthesise } from "./support/study.js";

const folders = process.env.PATH.split(delimiter);
const onPath = ["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name)));
const executablePath = process.env.FIREFOX ?? onPath.find(existsSync);

/** Runs in the page. */
function inkOf(id) {
  const canvas = document.getElementById(id);
  const { data } = canvas.getContext("2d").getImageData(500, 20, 60, canvas.height - 40);
  return data.filter((value, i) => i % 4 === 3 && value > 100).length;
}

test("Firefox reads, decides and keeps its decisions, served and offline", { skip: !executablePath }, async (t) => {
  const edf = synthesise({ seconds: 60 });
  const study = new Study().add("a", edf, [[10, 20]]).add("b", edf, [[30, 40]]);
  const server = await study.serve();
  t.after(() => server.stop());

  // Without name lookups the browser reaches nothing but the server.
  const extraPrefsFirefox = { "network.dns.disabled": true, "network.proxy.type": 0 };
  const browser = await puppeteer.launch({ browser: "firefox", executablePath, extraPrefsFirefox, timeout: 120_000 });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const problems = [];
  page.on("pageerror", (error) => problems.push(error.message));
  await page.setViewport({ width: 1366, height: 650 });
  const idle = () => page.waitForFunction(isIdle, { polling: 50, timeout: 60_000 });
  const text = (id) => page.$eval(`#${id}`, (element) => element.textContent);
  async function press(...keys) {
    for (const key of keys) {
      await page.keyboard.press(key);
      await idle();
    }
  }

  await page.goto(server.url);
  await idle();
  await press("d", "a", "e", "2", "5", "Enter");
  await page.waitForSelector("#timeline[aria-busy=false]");
  for (const id of ["eeg", "modes", "timeline"]) assert.ok((await page.evaluate(inkOf, id)) > 200, id);
  await press(" ", "r");
  assert.deepEqual([await text("name"), await text("saved")], ["b.edf", "Saved"]);
  const stored = [...study.events("a"), ...study.events("b")].map(({ end, verdict }) => `${end} ${verdict}`);
  assert.deepEqual(stored, ["25 accepted", "40 rejected"]);
  await press("l");
  const states = await page.$$eval("#recordings .state", (cells) => cells.map((cell) => cell.textContent));
  assert.deepEqual(states, ["Done", "Done"]);

  execFileSync(process.env.ICTUS, [
    "detect",
    study.path("in/a.edf"),
    "--threshold",
    "1",
    "--report",
    study.path("a.html"),
  ]);
  await page.goto(pathToFileURL(study.path("a.html")).href);
  await idle();
  assert.ok((await page.evaluate(inkOf, "eeg")) > 200);
  await press("m", "u");
  await page.reload();
  await idle();
  assert.equal(await text("tally"), "1 unsure");
  assert.deepEqual(problems, []);
});
