// Every page opens offline without an error, fits a screen and a phone, and is legible on both.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { after, test } from "node:test";
import { drawn, launch, saved, visit } from "./support/browser.js";
import { demoRecording, writeSets } from "./support/data.js";
import { writeEdf } from "./support/edf.js";
import { demoFolder } from "./support/ictus.js";
import { illegibleLabels } from "./support/legibility.js";

const ictus = demoFolder();
const browser = await launch();
after(() => browser.close());

const demo = demoRecording(ictus);
for (const patient of [1, 2, 3]) {
  const name = `patients/sub-${patient}/eeg/sub-${patient} #1`;
  writeEdf(ictus.path(`${name}_eeg.edf`), { ...demo, records: [...demo.background.slice(-60), ...demo.seizure] });
  writeFileSync(ictus.path(`${name}_events.tsv`), `onset\tduration\teventType\n60\t${demo.seizure.length * demo.recordSeconds}\tsz\n`);
}
writeFileSync(ictus.path("quick-detector.json"), ictus.quickDetector());
writeSets(ictus.path("five"), ["Z", "O", "N", "F", "S"]);
writeSets(ictus.path("two"), ["N", "F"]);

const COMMANDS = [
  "decompose ictus-demo/synthetic_eeg.edf --method ewt --channel 1 --to 20",
  "decompose ictus-demo/synthetic_eeg.edf --method emd --channel 1,2 --to 10",
  "evaluate ictus-demo/segments --recipe akbari-ewt --folds 3",
  "evaluate patients --recipe quick-detector.json",
  "compare ictus-demo/segments --recipes akbari-ewt --classifiers svm,knn --folds 3",
  "reproduce kulkarni five --rate 173.61",
  "reproduce akbari five --rate 173.61",
  "reproduce khaleelulla five --rate 173.61",
  "reproduce fasil two --rate 512",
  "detect ictus-demo/synthetic_eeg.edf",
  "detect patients -o found",
];

test("labels that collide or are cut off are noticed", async () => {
  const labels = '<text y="20">one</text><text x="5" y="22">two</text><text x="90" y="40">three</text>';
  writeFileSync(ictus.path("bad.svg"), `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="50">${labels}</svg>`);
  await visit(browser, ictus.path("bad.svg"), async (page) => assert.deepEqual(await page.evaluate(illegibleLabels), ["overlap: one and two", "cut off: three"]));
});

for (const command of COMMANDS) {
  test(command, async () => {
    const output = ictus.run(...command.split(" "), "--seed", "5", "--report", "page.html", "--plot", "figure.svg");
    assert.match(output, /Wrote figure\.svg\n.*Wrote page\.html/s);
    for (const width of [1400, 400]) {
      await visit(browser, ictus.path("page.html"), async (page) => {
        assert.ok(await page.locator("svg:visible, canvas").count() > 0);
        assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
        assert.deepEqual(await page.evaluate(illegibleLabels), []);
        const footer = await page.locator("footer").textContent();
        assert.ok(footer.includes(`ictus ${command} --seed 5`));
        assert.match(footer, /Ictus \d+\.\d+.*Recipe.*\{.*Seed5.*not a medical device/s);
      }, width);
    }

    await visit(browser, ictus.path("figure.svg"), async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.tagName), "svg");
      assert.deepEqual(await page.evaluate(illegibleLabels), []);
    });
  });
}

test("the report of a study is legible, and each missed seizure and false alarm leads to its EEG", async () => {
  for (const patient of [1, 2, 3]) {
    const name = ictus.path(`guessed/sub-${patient}/eeg/sub-${patient} #1_events.tsv`);
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, `onset\tduration\teventType\tconfidence\n${patient === 1 ? 2 : 62}\t10\tsz\t0.9\n`);
  }
  ictus.run("score", "patients", "guessed", "-o", "tables", "--report", "study.html", "--plot", "study.svg");
  for (const width of [1400, 400]) {
    await visit(browser, ictus.path("study.html"), async (page) => {
      assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), width);
      assert.deepEqual(await page.evaluate(illegibleLabels), []);
      const titles = [];
      for (const link of await page.locator("table a[href^='#eeg']").all()) {
        await link.click();
        titles.push(await page.locator(":target h3").textContent());
        assert.equal(await page.locator(":target svg:visible").count(), 1);
      }
      const mistakes = titles.map((title) => title.match(/^EEG \d: (.*) of sub-1/)?.[1]);
      assert.deepEqual(mistakes, ["missed seizure at 60 s", "false alarm at 2 s"]);
    }, width);
  }
  await visit(browser, ictus.path("study.svg"), async (page) => assert.deepEqual(await page.evaluate(illegibleLabels), []));
});

test("a figure of a page can be saved as SVG", async () => {
  ictus.run(...COMMANDS[0].split(" "), "--report", "modes.html");
  const { name } = await visit(browser, ictus.path("modes.html"), (page) =>
    saved(page, ictus.path("saved.svg"), () => page.locator("figure", { hasText: "Hilbert spectrum" }).getByRole("button").click()));
  assert.equal(name, "hilbert-spectrum.svg");
  await visit(browser, ictus.path("saved.svg"), async (page) => assert.equal(await page.locator("svg image").count(), 2));
});

test("other people's text stays text in a page of modes, and the patient is not named", async () => {
  const [name, hostile] = [process.platform === "win32" ? "&amp;.edf" : "<b>&amp;.edf", "</script><b>"];
  const signals = demo.signals.map((signal, i) => ({ ...signal, label: `${hostile}${i}` }));
  writeEdf(ictus.path(name), { ...demo, signals, patient: "MCH-0234567 F 02-MAY-1951 Haagse_Harry", notes: { 0: hostile } });
  ictus.run("decompose", name, "--method", "dwt", "--channel", "1", "--to", "5", "--report", "hostile.html");
  assert.doesNotMatch(readFileSync(ictus.path("hostile.html"), "utf8"), /Haagse|MCH-0234567|MAY-1951/);
  await visit(browser, ictus.path("hostile.html"), async (page) => {
    assert.ok((await page.locator("header p").textContent()).startsWith(`${hostile}0`));
    assert.ok((await page.locator("h1").textContent()).endsWith(name));
    assert.equal(await page.locator("b").count(), 0);
  });
});

test("the index of a folder leads to each recording's review page", async () => {
  ictus.run("detect", "patients", "-o", "found-again", "--report", "index.html");
  await visit(browser, ictus.path("index.html"), async (page) => {
    assert.equal(await page.locator("table a").count(), 3);
    await page.locator("table a").nth(1).click();
    await page.waitForURL(/index_pages/);
    await drawn(page);
    assert.equal(await page.locator("h1").textContent(), "Seizure review: sub-2/eeg/sub-2 #1_eeg.edf");
  });
});

test("demo prints the path of a review page", async () => {
  const [path] = ictus.demoOutput.match(/\S+\.html/);
  assert.match(readFileSync(ictus.path(path), "utf8"), /default-src 'none'/);
  await visit(browser, ictus.path(path), async (page) => {
    assert.equal(await page.locator("#chosen").textContent(), "Event 1 of 1");
    assert.match(await page.locator("#about-event").textContent(), /Detected, score/);
  });
});
