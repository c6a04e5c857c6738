// Reading EEG on the served page: any moment, the usual view, and the modes.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { launch } from "../support/browser.js";
import { Reviewer } from "./support/reviewer.js";
import { background, ELECTRODES, Study, sine, synthesise } from "./support/study.js";

const PIXELS_PER_MM = 96 / 25.4;

/** The left side has a rhythm of 6 Hz from 100 to 130 s, and every channel is loud from 400 to 430 s. */
function night(channel, seconds) {
  const rhythm = channel < 8 && seconds >= 100 && seconds < 130 ? 12 * (channel % 2) * sine(6, seconds) : 0;
  return (seconds >= 395 && seconds < 430 ? 30 : 1) * background(channel, seconds) + 4 * rhythm;
}

/** In each ten seconds one thing: a spike, 60 Hz, 0.3 Hz and 40 Hz. */
function probe(_, seconds) {
  const spike = Math.abs(seconds - 5.5) < 0.001 ? -100 : 0;
  return [spike, 100 * sine(60, seconds), 100 * sine(0.3, seconds), 100 * sine(40, seconds)][Math.floor(seconds / 10)];
}

const study = new Study()
  .add(
    "night",
    synthesise({ seconds: 600, labels: [...ELECTRODES, "ECG"], sample: night }),
    [
      [20, 30],
      [400, 430],
    ],
    [[100, 130]],
  )
  .add("probe", synthesise({ seconds: 40, labels: ["C3-P3"], rateHz: 256, sample: probe }), [])
  .add("wide", synthesise({ seconds: 10, labels: Array.from({ length: 100 }, (_, i) => `G${i + 1}x`) }), []);

// The second half of its records begins 40 s late.
study.add("paused", synthesise({ seconds: 20, labels: ["C3-P3", "C4-P4"] }));
study.writeEvents("out/paused_events.tsv", [], 0.9, 60);
const continuous = readFileSync(study.path("in/paused.edf"), "latin1");
const paused = continuous.replace("EDF+C", "EDF+D").replaceAll(/\+1(\d\p{Cc}{4})/gu, "+5$1");
writeFileSync(study.path("in/paused.edf"), paused, "latin1");

const server = await study.serve();
const browser = await launch();
after(() => Promise.all([browser.close(), server.stop()]));

const open = (name, use, viewport) => Reviewer.visit(browser, `${server.url}#recording=${name}`, use, viewport);
const flatten = (reviewer) => reviewer.press(...Array(6).fill("ArrowDown"));

test("any moment has its EEG, by keys, by a typed time, by the timeline and by a link", () =>
  open("night.edf", async (reviewer) => {
    await reviewer.press("ArrowRight", "ArrowRight", "ArrowLeft", "Shift+ArrowRight");
    assert.equal(await reviewer.start(), 18 + 11);
    assert.equal(await reviewer.text("clock"), "clock 22:30:29");
    await reviewer.type("g", "4:10");
    assert.equal(await reviewer.start(), 250);
    await reviewer.click("timeline", 0.9);
    assert.equal(await reviewer.start(), 535);
    await reviewer.press("End");
    assert.equal(await reviewer.start(), 590);
    assert.ok((await reviewer.inkedRows()).length > 100);

    const linked = await Reviewer.inNewTab(reviewer.page.context(), `${server.url}#recording=night.edf&t=412.5`);
    assert.deepEqual([await linked.start(), await linked.text("chosen")], [410, "Event 3 of 3"]);
  }));

test("a pause in a recording is blank, and the EEG after it is at its own time", () =>
  open("paused.edf", async (reviewer) => {
    const isInked = async (from) => (await reviewer.inkedRows(from)).length > 0;
    assert.equal(await reviewer.text("length"), "of 0:01:00");
    await reviewer.type("g", "5");
    assert.deepEqual([await isInked(0.42), await isInked(0.52)], [true, false]);
    await reviewer.type("g", "45");
    assert.deepEqual([await isInked(0.42), await isInked(0.52)], [false, true]);
  }));

test("the timeline shows clock time, and zooms in small steps from the whole recording to a minute", () =>
  open("night.edf", async (reviewer) => {
    const { page } = reviewer;
    assert.equal(await page.getAttribute("#timeline", "aria-label"), "Timeline. Clock: 22:30:00 to 22:40:00");
    await page.mouse.move(...(await reviewer.point("timeline", 0.5)));
    await page.mouse.wheel(0, -40);
    await page.waitForSelector("#timeline[aria-label$='22:31:00 to 22:39:00']");
    await page.mouse.wheel(0, -4000);
    await page.waitForSelector("#timeline[aria-label*='22:34:3']");
    await reviewer.click("timeline", 0.25);
    assert.equal(await reviewer.start(), 300 - 15 - 5);
    assert.doesNotMatch(await page.locator("body").innerText(), /probabilit/i);
  }));

test("each montage draws its traces and the ECG, and a channel can be hidden", () =>
  open("night.edf", async (reviewer) => {
    const counts = {};
    for (let i = 0; i < 4; i++) {
      await flatten(reviewer);
      counts[await reviewer.value("montage")] = await reviewer.traceCount();
      await reviewer.press("v");
    }
    assert.deepEqual(counts, { Bipolar: 19, Average: 20, Referential: 19, "As recorded": 20 });

    await reviewer.press("Shift+ArrowDown");
    assert.equal(await reviewer.text("hide"), "Hide F7-T7");
    await flatten(reviewer);
    await reviewer.press("h");
    assert.equal(await reviewer.traceCount(), 18);
    await reviewer.press("Shift+H");
    assert.equal(await reviewer.traceCount(), 19);
  }));

test("a page lasts 5 to 60 s, and the view is the same after a reload", () =>
  open("night.edf", async (reviewer) => {
    await reviewer.press("Home", ",", ",", "ArrowRight");
    assert.equal(await reviewer.start(), 5);
    await reviewer.press(..."......", "ArrowRight", "v");
    await reviewer.page.waitForURL(/page=65/);
    await reviewer.reload();
    assert.deepEqual([await reviewer.start(), await reviewer.value("pageSeconds")], [65, "60"]);
    assert.equal(await reviewer.value("montage"), "Average");
  }));

test("negative is up, as high as the gain says, and each filter removes what it names", () =>
  open("probe.edf", async (reviewer) => {
    const microvolts = async () => {
      const rows = await reviewer.inkedRows(0.32, 0.88);
      return ((rows.at(-1) - rows[0]) / PIXELS_PER_MM) * (await reviewer.gain());
    };
    const isRemoved = async (id, value) => {
      await reviewer.press("ArrowRight");
      const before = await microvolts();
      await reviewer.select(id, value);
      assert.ok(Math.abs(before - 200) < 15 && (await microvolts()) < 30, `${id}: ${before}, ${await microvolts()} µV`);
    };
    await reviewer.page.uncheck("#isGainAutomatic");
    for (const id of ["lowCutHz", "highCutHz", "notchHz"]) await reviewer.select(id, "0");
    while ((await reviewer.gain()) !== 5) await reviewer.press((await reviewer.gain()) < 5 ? "-" : "+");

    const [[level], [peak]] = [await reviewer.inkedRows(0.32), await reviewer.inkedRows(0.53)];
    assert.ok(Math.abs(level - peak - 20 * PIXELS_PER_MM) < 3, `The spike is ${level - peak} pixels high.`);
    await isRemoved("notchHz", "60");
    await isRemoved("lowCutHz", "5");
    await isRemoved("highCutHz", "15");
  }));

test("a rhythm of the left side is in the left spectrogram only", () =>
  open("night.edf", async (reviewer) => {
    await reviewer.page.waitForSelector("#timeline[aria-busy=false]");
    const greenest = async (from, top, bottom) => {
      const pixels = (await reviewer.pixels("timeline", from, from + 0.02)).filter(([, y]) => y > top && y < bottom);
      return Math.max(...pixels.map(([, , , green]) => green));
    };

    // These rows of pixels are near 6 Hz in the upper and in the lower spectrogram.
    assert.ok((await greenest(0.18, 68, 73)) > (await greenest(0.3, 68, 73)) + 30);
    assert.ok(Math.abs((await greenest(0.18, 98, 103)) - (await greenest(0.3, 98, 103))) < 15);
  }));

for (const viewport of [
  { width: 1366, height: 650 },
  { width: 1920, height: 1080 },
]) {
  test(`all channels, the time axis and the controls fit ${viewport.width} × ${viewport.height}`, () =>
    open(
      "night.edf",
      async (reviewer) => {
        await reviewer.press("h", "d");
        const outside = await reviewer.page
          .locator("#app :is(button, select, input, textarea, canvas):visible")
          .evaluateAll((all) =>
            all
              .filter(
                (one) =>
                  one.getBoundingClientRect().right > innerWidth || one.getBoundingClientRect().bottom > innerHeight,
              )
              .map(({ id }) => id),
          );
        assert.deepEqual(outside, []);
        assert.equal(await reviewer.page.evaluate(() => document.documentElement.scrollHeight), viewport.height);
        await flatten(reviewer);
        assert.equal(await reviewer.traceCount(), 18);
      },
      viewport,
    ));
}

test("channels that do not fit are reached by scrolling", () =>
  open("wide.edf", async (reviewer) => {
    await reviewer.page.mouse.move(40, 200);
    await Promise.all([reviewer.page.waitForResponse(/traces=[^&]*99&/), reviewer.page.mouse.wheel(0, 5000)]);
    await reviewer.idle();
    const { height, y } = await reviewer.page.locator("#eeg").boundingBox();
    await reviewer.page.mouse.click(40, y + height - 32);
    assert.equal(await reviewer.text("hide"), "Hide G100x");
  }));

test("EMD, VMD and EWT each find the rhythm of the picked channel on the page shown", () =>
  open("night.edf", async (reviewer) => {
    await reviewer.type("g", "110");
    await reviewer.press("Shift+ArrowDown");
    for (const method of ["EMD", "VMD", "EWT"]) {
      await reviewer.press("d");
      const [title, modes] = (await reviewer.page.getAttribute("#modes", "aria-label")).split(": ");
      const rows = [...modes.matchAll(/([\d.]+) Hz · (\d+)%/g)].sort((a, b) => b[2] - a[2]);
      assert.equal(title, `${method} of F7-T7`);
      assert.ok(Math.abs(rows[0][1] - 6) < 0.5, modes);
      assert.ok((await reviewer.pixels("modes", 0.52, 0.58)).length > 300);
    }
  }));

test("after a step from a quiet event to a loud one the gain follows, unless it is fixed", () =>
  open("night.edf", async (reviewer) => {
    const quiet = await reviewer.gain();
    await reviewer.press("+", "n", "n");
    const loud = await reviewer.gain();
    assert.ok(loud >= 20 * quiet && loud <= 50 * quiet, `From ${quiet} to ${loud} µV/mm for 30 times the signal.`);
    await reviewer.page.uncheck("#isGainAutomatic");
    await reviewer.press("p");
    assert.equal(await reviewer.gain(), loud);
  }));

test("a large screen does not magnify quiet EEG beyond the usual 7 µV/mm", () =>
  open("night.edf", async (reviewer) => assert.equal(await reviewer.gain(), 7), { width: 1920, height: 1080 }));

test("a blind reader sees neither the reference nor the seizure that only it has", () =>
  open("night.edf", async (reviewer) => {
    const isReference = ([, , red, green, blue]) => red === 0x8e && green === 0x44 && blue === 0xad;
    const showsReference = async () => [
      (await reviewer.pixels("eeg", 0.5, 0.51)).some(isReference),
      (await reviewer.pixels("timeline", 0.2, 0.21)).some(isReference),
      (await reviewer.text("events")).includes("missed"),
      (await reviewer.text("progress-text")).includes("3 events"),
    ];
    await reviewer.press("n");
    assert.deepEqual(await showsReference(), [true, true, true, true]);
    await reviewer.press("b");
    assert.deepEqual(await showsReference(), [false, false, false, false]);
  }));
