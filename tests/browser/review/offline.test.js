// The page of `ictus detect --report`, and what other commands make of the files that it saves.

import assert from "node:assert/strict";
import { mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "../support/browser.js";
import { demoRecording } from "../support/data.js";
import { writeEdf } from "../support/edf.js";
import { demoFolder } from "../support/ictus.js";
import { Reviewer, review } from "./support/reviewer.js";
import { Study } from "./support/study.js";

const ictus = demoFolder();
const browser = await launch();
after(() => browser.close());

// The first release's detector is frozen, so it always finds the same in these recordings.
const detect = (...args) => ictus.run("detect", ...args, "--model", "detector-1");
const demo = demoRecording(ictus);
const calm = demo.background;
const night = { ...demo, records: [...calm, ...demo.seizure, ...calm, ...demo.seizure, ...calm.slice(0, 60)] };
for (const patient of ["p1", "p2"]) writeEdf(ictus.path(`study/${patient}/night.edf`), night);
detect("study", "-o", "found", "--report", "all.html");

const NIGHT = "all_pages/p1/night.edf.html";
const open = (name, use) => Reviewer.visit(browser, pathToFileURL(ictus.path(name)).href, use);

test("decisions survive a reload, and a rejected event stays rejected in each saved file", () =>
  open(NIGHT, async (reviewer) => {
    await reviewer.press("a", "n", "r");
    assert.equal(await reviewer.text("saved"), "Saved in this browser");
    const before = [await reviewer.download("save-review"), await reviewer.download("save-seizures")];
    await reviewer.reload();
    assert.deepEqual(await reviewer.verdicts(), ["accepted", "rejected"]);
    assert.deepEqual([await reviewer.download("save-review"), await reviewer.download("save-seizures")], before);
    assert.equal(before[1].text.trimEnd().split("\n").length, 2);
  }));

test("two tabs of one page keep each other's decisions", () =>
  open(NIGHT, async (first) => {
    const second = await Reviewer.inNewTab(first.page.context(), first.page.url().split("#")[0]);
    await first.press("a");
    await second.page.waitForFunction(() => Object.values(localStorage).some((text) => text.includes("accepted")));
    await second.press("n", "r");
    assert.deepEqual(await second.verdicts(), ["accepted", "rejected"]);
  }));

test("a browser whose storage is full says that nothing is saved", () =>
  open(NIGHT, async (reviewer) => {
    await reviewer.page.evaluate(() => {
      for (let size = 2 ** 22; size >= 1; size /= 2) {
        try {
          localStorage.setItem(`filler ${size}`, "x".repeat(size));
        } catch {}
      }
    });
    await reviewer.press("a");
    assert.match(await reviewer.text("alert-text"), /not saved.*storage is full/);
  }));

test("the review file goes from the offline page to the server and back, and to no other recording", async () => {
  const mailed = await open(NIGHT, async (reviewer) => {
    await reviewer.type("c", "By mail");
    await reviewer.press("r", "n", "a");
    return reviewer.download("save-review");
  });
  const study = new Study();
  writeEdf(study.path("in/p1/night.edf"), night);
  study.write("out/p1/night_events.tsv", readFileSync(ictus.path("found/p1/night_events.tsv")));
  await review(browser, study, async (reviewer) => assert.match(await reviewer.load(mailed.text), /was loaded/));
  const stored = study.read("out/p1/night_review.json");
  assert.deepEqual(JSON.parse(stored), JSON.parse(mailed.text));

  await open(NIGHT, async (reviewer) => {
    assert.match(await reviewer.load(stored.slice(0, 200)), /cut short/);
    assert.match(await reviewer.load(stored.replace('"rejected"', '"<b>"')), /event 1 is damaged/);
    await reviewer.load(stored);
    assert.deepEqual(
      [await reviewer.verdicts(), await reviewer.value("comment")],
      [["rejected", "accepted"], "By mail"],
    );
    assert.equal((await reviewer.download("save-seizures")).text, study.read("out/p1/night_reviewed.tsv"));
  });
  await open("all_pages/p2/night.edf.html", async (reviewer) => {
    assert.match(await reviewer.load(stored), /another recording: p1\/night\.edf/);
  });
});

test("score, features and train take the reviewed events", async () => {
  mkdirSync(ictus.path("reviews/p1"), { recursive: true });
  await open(NIGHT, async (reviewer) => {
    await reviewer.press("a", "n", "r");
    writeFileSync(ictus.path("reviews/p1/night_review.json"), (await reviewer.download("save-review")).text);
  });

  const { event } = ictus.json("score", "reviews/p1/night_review.json", "found/p1/night_events.tsv");
  assert.deepEqual([event.reference, event.tp, event.fp], [1, 1, 1]);

  ictus.run("features", "study/p1", "--events", "reviews/p1", "--channel", "1", "--window", "10", "-o", "windows.csv");
  const seizureWindows = readFileSync(ictus.path("windows.csv"), "utf8").match(/,seizure,/g).length;
  assert.ok(seizureWindows >= 3 && seizureWindows <= 7, `${seizureWindows} windows of 10 s in a seizure of 50 s`);

  const recipe = ictus.run("recipes", "detector-1").replace(/"(copies|trees)": \d+/g, '"$1": 10');
  writeFileSync(ictus.path("quick.json"), recipe);
  assert.match(
    ictus.run("train", "study/p1", "--events", "reviews/p1", "--recipe", "quick.json", "-o", "m.json"),
    /1 seizure\b/,
  );
});

test("the index leads from page to page and shows what is done, and recordings of one name stay apart", () =>
  open("all.html", async (reviewer) => {
    const { page } = reviewer;
    const states = () => page.locator("[data-detections]").allTextContents();
    const names = [];
    assert.deepEqual(await states(), ["2 left", "2 left"]);
    await page.locator("table a").first().click();
    for (const patient of ["p1", "p2"]) {
      await page.waitForURL(new RegExp(`all_pages/${patient}/[^#]*(#page.*)?$`));
      await reviewer.idle();
      assert.deepEqual(await reviewer.verdicts(), ["undecided", "undecided"]);
      await reviewer.press("a", "Space", "r");
      names.push(await page.title(), (await reviewer.download("save-review")).name);
      await page.click("#next-undecided");
    }
    await page.waitForSelector("#progress:has-text('2 of 2')");
    assert.deepEqual(await states(), ["Done", "Done"]);
    assert.deepEqual(names, [
      "p1/night.edf · Ictus review",
      "p1_night_review.json",
      "p2/night.edf · Ictus review",
      "p2_night_review.json",
    ]);
  }));

test("the high cut of the offline page calms its traces", () =>
  open(NIGHT, async (reviewer) => {
    const ink = async () => (await reviewer.pixels("eeg", 0.01, 0.19)).length;
    await reviewer.press("Home");
    await reviewer.select("highCutHz", "0");
    const rough = await ink();
    await reviewer.select("highCutHz", "15");
    assert.ok((await ink()) < 0.9 * rough && (await ink()) > 0.3 * rough);
  }));

test("the page of an hour has EEG far from its event, stays under 10 MB, and does not name the patient", async () => {
  const records = Array.from({ length: 3600 - demo.seizure.length }, (_, i) => calm[i % calm.length]);
  const patient = "MCH-0234567 F 02-MAY-1951 Haagse_Harry";
  const notes = { 0: "</script><b>" };
  writeEdf(ictus.path("hour.edf"), { ...demo, records: records.toSpliced(300, 0, ...demo.seizure), patient, notes });
  detect("hour.edf", "--report", "hour.html");
  assert.ok(statSync(ictus.path("hour.html")).size < 10_000_000);
  assert.doesNotMatch(readFileSync(ictus.path("hour.html"), "utf8"), /Haagse|MCH-0234567|MAY-1951|<b>/);
  await open("hour.html", async (reviewer) => {
    for (const share of [0.5, 0.99]) {
      await reviewer.click("timeline", share);
      assert.ok((await reviewer.inkedRows()).length > 100);
    }
  });
});
