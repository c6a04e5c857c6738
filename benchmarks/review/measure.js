// @ts-check
// Measures `ictus review` and the offline page: ICTUS=path/to/ictus node benchmarks/review/measure.js [PART…], where a
// part is day, folder, page or wide. It needs Linux, Chromium, `npm ci` in tests/browser, and 1.5 GB in /tmp.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { linkSync, mkdirSync, readFileSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { Reviewer } from "../../tests/browser/review/support/reviewer.js";
import { Study, synthesise } from "../../tests/browser/review/support/study.js";
import { launch } from "../../tests/browser/support/browser.js";
import { demoRecording } from "../../tests/browser/support/data.js";
import { demoFolder } from "../../tests/browser/support/ictus.js";

const DAY_SECONDS = 86_400;
const SEIZURES = 30;
const PAGES = 60;

/** @param {number | undefined} pid */
function peakMegabytes(pid) {
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1] ?? 0) * 1.024e-3;
}

/**
 * Runs the command, and gives the most memory that it was seen to have held.
 * @param {Study} study
 * @param {string[]} args
 */
async function run(study, ...args) {
  const command = spawn(String(process.env.ICTUS), args, { cwd: study.folder, stdio: "ignore" });
  let megabytes = 0;
  const timer = setInterval(() => {
    megabytes = Math.max(megabytes, peakMegabytes(command.pid));
  }, 10);
  const [code] = await once(command, "exit");
  clearInterval(timer);
  if (code !== 0) throw new Error(`ictus ${args.join(" ")} ended with ${code}.`);
  return megabytes;
}

/** A day of 19 channels at 256 Hz, spliced from the demo's recording. */
function dayStudy() {
  const demo = demoRecording(demoFolder());
  const calmSeconds = DAY_SECONDS / SEIZURES - demo.seizure.length;
  const calm = Array.from({ length: calmSeconds }, (_, i) => demo.background[i % demo.background.length]);
  const period = calm.toSpliced(calmSeconds / 2, 0, ...demo.seizure);
  return new Study().add("day", { ...demo, records: Array(SEIZURES).fill(period).flat() });
}

/**
 * Runs in the page: the milliseconds from asking for a time that was not loaded ahead to the frame after its EEG.
 * @param {number} seconds
 */
async function timeJump(seconds) {
  const field = /** @type {HTMLInputElement} */ (document.getElementById("position"));
  const started = performance.now();
  field.value = String(seconds);
  field.dispatchEvent(new KeyboardEvent("keydown", { key: "Enter" }));
  do await new Promise(requestAnimationFrame);
  while (document.querySelector("#eeg[aria-busy=true]"));
  await new Promise((resolve) => setTimeout(resolve));
  return performance.now() - started;
}

/** @param {number} started */
const secondsSince = (started) => `${((performance.now() - started) / 1000).toFixed(2)} s`;

const browser = await launch();

/** @type {Record<string, () => Promise<void>>} */
const parts = {
  async day() {
    const study = dayStudy();
    await run(study, "detect", "in", "-o", "out", "--scores");
    const started = performance.now();
    const server = await study.serve();
    await Reviewer.visit(browser, server.url, async (/** @type {Reviewer} */ { page }) => {
      console.log(`A day: the first EEG ${secondsSince(started)} after the command was started`);
      for (const phase of ["while the spectrograms are made", "afterwards"]) {
        const times = [];
        for (let i = 0; i < PAGES; i++)
          times.push(await page.evaluate(timeJump, (7919 * (i + phase.length * PAGES)) % 86_000));
        times.sort((a, b) => a - b);
        console.log(
          `  a page ${phase}: median ${times[PAGES / 2].toFixed(0)} ms, slowest ${times[PAGES - 1].toFixed(0)} ms`,
        );
        await page.waitForSelector("#timeline[aria-busy=false]", { timeout: 600_000 });
      }
      console.log(`  the server's peak memory: ${peakMegabytes(server.pid).toFixed(0)} MB`);
    });
    await server.stop();
  },

  async folder() {
    const study = new Study().add("p0/r0", synthesise({ seconds: 60 }), []);
    for (let i = 1; i < 1000; i++) {
      const stem = `p${Math.floor(i / 20)}/r${i}`;
      mkdirSync(study.path(`in/${stem.split("/")[0]}`), { recursive: true });
      linkSync(study.path("in/p0/r0.edf"), study.path(`in/${stem}.edf`));
      study.writeEvents(`in/${stem}_events.tsv`, [[5, 15]], "n/a", 60);
      study.writeEvents(
        `out/${stem}_events.tsv`,
        [
          [7, 16],
          [40, 50],
        ],
        0.9,
        60,
      );
    }
    const started = performance.now();
    const server = await study.serve();
    await Reviewer.visit(browser, server.url, async (/** @type {Reviewer} */ { page }) => {
      await page.keyboard.press("l");
      await page.waitForSelector("#recordings tr:nth-child(1000)");
      console.log(`1,000 recordings: listed ${secondsSince(started)} after the command was started`);
    });
    await server.stop();
  },

  async page() {
    const study = dayStudy();
    await run(study, "detect", "in/day.edf", "--report", "day.html");
    const started = performance.now();
    await Reviewer.visit(browser, pathToFileURL(study.path("day.html")).href, () => {
      const megabytes = (statSync(study.path("day.html")).size / 1e6).toFixed(1);
      console.log(`The offline page of a day: ${megabytes} MB, the first EEG after ${secondsSince(started)}`);
    });
  },

  async wide() {
    const labels = Array.from({ length: 256 }, (_, i) => `G${i + 1}x`);
    const edf = synthesise({ seconds: 3, labels, rateHz: 5000 });
    const study = new Study().add("wide", { ...edf, records: Array(60).fill(edf.records).flat() });
    const megabytes = await run(study, "detect", "in/wide.edf", "--report", "wide.html");
    console.log(`detect --report on 256 channels at 5 kHz for 180 s: peak memory ${megabytes.toFixed(0)} MB`);
  },
};

for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[part]();
await browser.close();
