// A reviewer's work on the page of `ictus detect`, from opening it to scoring the saved file.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { drawn, launch, press, saved, visit } from "./support/browser.js";
import { demoRecording, rowsOf } from "./support/data.js";
import { writeEdf } from "./support/edf.js";
import { demoFolder } from "./support/ictus.js";

const HOSTILE = "</script><b>";

const ictus = demoFolder();
const browser = await launch();
after(() => browser.close());

const demo = demoRecording(ictus);
const calm = [...demo.background, ...demo.background];
writeEdf(ictus.path("night.edf"), { ...demo, records: [...calm, ...demo.seizure, ...calm, ...demo.seizure, ...calm] });
ictus.run("detect", "night.edf", "-o", "found.tsv", "--report", "night.html");
const found = readFileSync(ictus.path("found.tsv"), "utf8");
const [first, second] = rowsOf(found);

const review = (use) => visit(browser, ictus.path("night.html"), use);
const save = (page, name = "reviewed.tsv") => saved(page, ictus.path(name), () => press(page, "s"));
const text = (page, id) => page.locator(`#${id}`).textContent();
const position = async (page) => (await text(page, "position")).split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0);

/** The rows of pixels, from the top of the EEG, in which a narrow strip around `share` of its width is inked. */
function inkedRows(page, share) {
  return page.locator("#eeg").evaluate((canvas, share) => {
    // Chromium warns when a page's own canvas is read twice, so a copy is read.
    const [width, height] = [40, canvas.height - 75];
    const strip = new OffscreenCanvas(width, height).getContext("2d");
    strip.drawImage(canvas, Math.round(width / 2 - share * canvas.width), 0);
    const { data } = strip.getImageData(0, 0, width, height);
    return [...new Set(Array.from({ length: data.length / 4 }, (_, i) => i).filter((i) => data[4 * i + 2] < 110 && data[4 * i + 3] > 60).map((i) => Math.floor(i / width)))];
  }, share);
}

test("stepping to an event, changing the gain and rejecting it gives a file that score reads", async () => {
  assert.equal(rowsOf(found).length, 2);
  const file = await review(async (page) => {
    assert.equal(await position(page), Math.floor(first[0]) - 2);
    await press(page, "n");
    assert.equal(await text(page, "chosen"), "Event 2 of 2");
    assert.equal(await position(page), Math.floor(second[0]) - 2);
    assert.equal(await text(page, "involved"), `Involved: ${second[4].replaceAll(",", ", ")}`);

    const [gain, inked] = [parseFloat(await text(page, "gain")), await inkedRows(page, 0.7)];
    await press(page, ..."------");
    assert.equal(await text(page, "gain"), `${10 * gain} µV/mm`);
    assert.ok((await inkedRows(page, 0.7)).length < inked.length / 2);

    await press(page, "r", "p", "a");
    assert.match(await text(page, "tally"), /^1 accepted, 1 rejected, 0 not reviewed/);
    return save(page);
  });

  assert.deepEqual(file, { name: "night_events.tsv", text: `${found.split("\n", 2).join("\n")}\n` });
  const { event } = ictus.json("score", "found.tsv", "reviewed.tsv");
  assert.deepEqual([event.reference, event.tp, event.fp], [2, 1, 0]);
});

test("a review that changes nothing saves the command's own file", () => review(async (page) => {
  await press(page, "r", "r");
  assert.equal((await save(page)).text, found);
}));

test("rejecting every event saves one row of background", async () => {
  const file = await review(async (page) => {
    await page.click("#reject");
    await page.locator("#events button").nth(1).click();
    await page.click("#reject");
    return saved(page, ictus.path("none.tsv"), () => page.click("#save"));
  });
  assert.deepEqual(rowsOf(file.text), [["0.00", first[6], "bckg", "n/a", "n/a", "2020-01-02 22:30:00", first[6]]]);
  assert.equal(ictus.json("score", "none.tsv", "found.tsv").event.fp, 2);
});

test("an event can be added and moved, and train reads the result", async () => {
  const file = await review(async (page) => {
    await page.locator("#timeline").click({ position: { x: 68, y: 60 } });
    await press(page, "m");
    await page.fill("#end", "14.5");
    await page.fill("#onset", "3");
    await press(page, "Enter");
    await page.fill("#onset", "99");
    await press(page, "Enter");
    return saved(page, ictus.path("taught/night_events.tsv"), () => page.click("#save"));
  });
  assert.deepEqual(rowsOf(file.text), [["3.00", "11.50", "sz", "n/a", "n/a", first[5], first[6]], first, second]);

  writeFileSync(ictus.path("taught/night.edf"), readFileSync(ictus.path("night.edf")));
  writeFileSync(ictus.path("quick.json"), ictus.quickDetector());
  assert.match(ictus.run("train", "taught", "--recipe", "quick.json", "-o", "model.json"), /3 seizures/);
});

test("keys turn pages by ten seconds or one, and the clock follows", () => review(async (page) => {
  const start = await position(page);
  await press(page, "ArrowRight", "ArrowRight", "ArrowLeft", "Shift+ArrowRight");
  assert.equal(await position(page), start + 11);
  assert.equal(Date.parse(`${await text(page, "clock")}Z`), Date.UTC(2020, 0, 2, 22, 30, start + 11));
}));

test("a negative spike points up, as high as the gain says", async () => {
  const samples = Array.from({ length: 1000 }, (_, i) => (i === 500 ? -100 : 2 * Math.sin(i)));
  writeFileSync(ictus.path("spike.csv"), ["C3-P3 (uV)", ...samples].join("\n"));
  ictus.run("detect", "spike.csv", "--rate", "100", "--report", "spike.html");
  await visit(browser, ictus.path("spike.html"), async (page) => {
    while (parseFloat(await text(page, "gain")) < 10) await press(page, "-");
    const [calmRows, spikeRows] = [await inkedRows(page, 0.3), await inkedRows(page, 0.53)];
    const tenMillimetres = (10 * 96) / 25.4;
    assert.ok(Math.abs(calmRows[0] - spikeRows[0] - tenMillimetres) < 3, `The spike is ${calmRows[0] - spikeRows[0]} pixels high.`);
  });
});

test("other people's text stays text, and the patient is not named", async () => {
  const name = process.platform === "win32" ? "&amp;.edf" : "<b>&amp;.edf";
  const signals = demo.signals.map((signal, i) => ({ ...signal, label: `${HOSTILE}${i}` }));
  writeEdf(ictus.path(name), { signals, records: demo.records, recordSeconds: demo.recordSeconds, patient: "MCH-0234567 F 02-MAY-1951 Haagse_Harry", notes: { 0: HOSTILE } });
  ictus.run("detect", name, "--report", "hostile-review.html");
  ictus.run("decompose", name, "--method", "dwt", "--channel", "1", "--to", "5", "--report", "hostile-modes.html");

  for (const report of ["hostile-review.html", "hostile-modes.html"]) {
    assert.doesNotMatch(readFileSync(ictus.path(report), "utf8"), /Haagse|MCH-0234567|MAY-1951/);
    await visit(browser, ictus.path(report), async (page) => {
      if (report.includes("review")) {
        assert.ok((await text(page, "involved")).includes(HOSTILE));
        await page.locator("#timeline").click({ position: { x: 68, y: 60 } });
        await drawn(page);
        assert.equal(await text(page, "page-notes"), `0:00:00 ${HOSTILE}`);
      } else {
        assert.ok((await page.locator("header p").textContent()).startsWith(`${HOSTILE}0`));
      }
      assert.ok((await page.locator("h1").textContent()).endsWith(name));
      assert.equal(await page.locator("b").count(), 0);
    });
  }
});
