// Deciding on the served page, and what is then on disk.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { existsSync, renameSync, rmSync } from "node:fs";
import { after, beforeEach, test } from "node:test";
import { launch } from "../support/browser.js";
import { Reviewer, review } from "./support/reviewer.js";
import { Study, synthesise } from "./support/study.js";

const EDF = synthesise({ seconds: 600, labels: ["C3-P3", "C4-P4"] });
const DETECTIONS = [
  [248, 252],
  [270, 290],
  [500, 520],
];

const study = new Study().add("night", EDF, DETECTIONS);
const server = await study.serve();
const browser = await launch();
after(() => Promise.all([browser.close(), server.stop()]));
beforeEach(() => rmSync(study.path("out/night_review.json"), { force: true }));

const open = (use) => Reviewer.visit(browser, server.url, use);
const stored = (where = study) => where.events().map(({ onset, end, verdict }) => `${onset}-${end} ${verdict}`);
const verdicts = (where = study) => where.events().map(({ verdict }) => verdict);

test("verdicts, type, comment and reviewer are on disk when the page says saved, and there after a reload", () =>
  open(async (reviewer) => {
    await reviewer.page.fill("#reviewer", "Zoë");
    await reviewer.press("Enter", "a", "t", "ArrowDown", "Enter");
    await reviewer.type("c", "Left, rather clear");
    await reviewer.press("n", "r", "n", "u");
    assert.equal(await reviewer.text("saved"), "Saved");
    assert.deepEqual(verdicts(), ["accepted", "rejected", "unsure"]);
    const { type, comment, reviewer: name, origin } = study.events()[0];
    assert.deepEqual([type, comment, name, origin], ["sz_foc", "Left, rather clear", "Zoë", "detector"]);
    assert.match(study.read("out/night_reviewed.tsv"), /^onset.*\n248\.00\t4\.00\tsz_foc\t.*\n$/);

    await reviewer.reload();
    assert.deepEqual(await reviewer.verdicts(), ["accepted", "rejected", "unsure"]);
  }));

test("M, then Onset 400, Tab, End 430 gives 400 to 430 s, and A keeps the event", () =>
  open(async (reviewer) => {
    await reviewer.press("m");
    await reviewer.type("o", "400", "Tab");
    await reviewer.type("", "430");
    await reviewer.press("a");
    assert.deepEqual(stored(), ["248-252 undecided", "270-290 undecided", "400-430 accepted", "500-520 undecided"]);
  }));

test("times are read as people type them, and a wrong one gets its reason and changes nothing", () =>
  open(async (reviewer) => {
    for (const [text, onset] of [
      ["1:10", 70],
      ["30,5", 30.5],
      ["0:04:01.25", 241.25],
    ]) {
      await reviewer.type("o", text);
      assert.equal(study.events()[0].onset, onset);
    }
    for (const [text, reason] of [
      ["9999", /after the end of the recording/],
      ["200", /after the onset/],
      ["4:75", /not a time/],
    ]) {
      await reviewer.type("e", text);
      assert.match(await reviewer.text("end-problem"), reason);
      assert.equal(await reviewer.value("end"), text);
      await reviewer.press("Escape");
    }
    assert.deepEqual([stored()[0], study.events()[0].proposed], ["241.25-252 undecided", [248, 252]]);
  }));

test("a key works after Enter in a time field, and typed text survives a resize", () =>
  open(async (reviewer) => {
    await reviewer.press("e");
    await reviewer.page.keyboard.type("25");
    await reviewer.page.setViewportSize({ width: 1100, height: 700 });
    await reviewer.page.waitForFunction(() => document.getElementById("eeg").width < 900);
    await reviewer.type("", "5");
    await reviewer.press("a");
    assert.equal(stored()[0], "248-255 accepted");
  }));

test("a time that is typed before a click on another event goes to the first", () =>
  open(async (reviewer) => {
    await reviewer.type("e", "255", "Shift");
    await reviewer.click("timeline", 510 / 600, 0.07);
    assert.deepEqual(stored(), ["248-255 undecided", "270-290 undecided", "500-520 undecided"]);
  }));

test("a key decides on the event that is on the page, and on none if none is", () =>
  open(async (reviewer) => {
    await reviewer.press("ArrowRight", "r");
    assert.match(await reviewer.text("hint"), /no event on this page/);
    await reviewer.press("ArrowRight", "r");
    assert.deepEqual(verdicts(), ["undecided", "rejected", "undecided"]);
  }));

test("a double click on Reject rejects, and Space then goes on", () =>
  open(async (reviewer) => {
    await reviewer.page.dblclick("#rejected");
    await reviewer.press("Space");
    assert.deepEqual([verdicts()[0], await reviewer.text("chosen")], ["rejected", "Event 2 of 3"]);
  }));

test("M twice adds one event, and events that overlap get a warning and are one seizure", () =>
  open(async (reviewer) => {
    await reviewer.press("ArrowRight", "m", "m");
    assert.match(await reviewer.text("hint"), /already an event/);
    assert.equal(study.events().length, 4);
    await reviewer.type("e", "280");
    assert.match(await reviewer.text("overlap"), /overlaps event 3/);
    await reviewer.press("n", "a");
    assert.match(study.read("out/night_reviewed.tsv"), /^onset.*\n257\.00\t33\.00\t.*\n$/);
  }));

test("edges are dragged, a dragged time is added and deleted, and each step is undone and redone", () =>
  open(async (reviewer) => {
    const rounded = () =>
      study
        .events()
        .slice(0, -2)
        .map(({ onset, end }) => `${onset.toFixed(1)}-${end.toFixed(1)}`);
    await reviewer.drag(0.2, 0.1);
    await reviewer.drag(0.6, 0.5);
    await reviewer.drag(0.9, 0.7);
    await reviewer.press("m");
    assert.deepEqual(rounded(), ["247.0-251.0", "253.0-255.0"]);
    await reviewer.press("Delete");
    assert.deepEqual(rounded(), ["247.0-251.0"]);
    await reviewer.press("z");
    assert.equal(rounded().length, 2);
    await reviewer.press("Control+z", "z", "z");
    assert.deepEqual(rounded(), ["248.0-252.0"]);
    await reviewer.press("y");
    assert.deepEqual(rounded(), ["247.0-252.0"]);
  }));

test("two tabs keep each other's decisions, and the later one is told when they differ", () =>
  open(async (first) => {
    const second = await Reviewer.inNewTab(first.page.context(), server.url);
    await first.press("a");
    await second.press("n", "r");
    assert.deepEqual(verdicts(), ["accepted", "rejected", "undecided"]);

    await first.press("n", "u");
    assert.match(await first.text("alert-text"), /your change was not saved/);
    assert.deepEqual(await first.verdicts(), ["accepted", "rejected", "undecided"]);
    await first.press("z");
    assert.deepEqual(verdicts(), ["undecided", "rejected", "undecided"]);
  }));

test("a server that is killed in the middle of saving has lost nothing that was called saved", async () => {
  const own = new Study().add("night", EDF, DETECTIONS);
  for (const milliseconds of [0, 7, 19]) {
    await review(browser, own, async (reviewer, { stop }) => {
      await reviewer.type("c", "x");
      await reviewer.page.evaluate(() => {
        const [field, saved] = ["comment", "saved"].map((id) => document.getElementById(id));
        const type = () => {
          if (saved.textContent !== "Saved") return;
          window.lastSaved = field.value;
          field.value += "x";
          field.dispatchEvent(new Event("input"));
        };
        new MutationObserver(type).observe(saved, { childList: true });
        type();
      });
      const length = own.events()[0].comment.length;
      await reviewer.page.waitForFunction((least) => window.lastSaved.length > least, length + 2);
      await new Promise((resolve) => setTimeout(resolve, milliseconds));
      await stop("SIGKILL");

      await reviewer.page.waitForSelector("#saved.failed");
      assert.match(await reviewer.text("alert-text"), /not saved.*does not answer/);
      assert.ok(own.events()[0].comment.startsWith(await reviewer.page.evaluate(() => window.lastSaved)));
      const rescued = JSON.parse((await reviewer.download("rescue")).text);
      assert.equal(rescued.events[0].comment, await reviewer.value("comment"));
    });
  }
});

/** `fail` and `repair` get the study and the server's process id. */
function failingWrites(fail, repair) {
  const own = new Study().add("night", EDF, DETECTIONS).add("other", EDF, DETECTIONS);
  return review(browser, own, async (reviewer, { pid }) => {
    await reviewer.press("a");
    fail(own, pid);
    await reviewer.press("n", "r", "Shift+N");
    assert.deepEqual([await reviewer.text("saved"), await reviewer.text("name")], ["Not saved", "night.edf"]);
    assert.match(await reviewer.text("alert-text"), /not saved.*could not be written/);

    repair(own, pid);
    await reviewer.page.waitForSelector("#alert", { state: "hidden" });
    assert.deepEqual([await reviewer.text("saved"), verdicts(own)], ["Saved", ["accepted", "rejected", "undecided"]]);
  });
}

test(
  "a disk that takes no more bytes shows in the page, and the decision is saved once it does",
  { skip: process.platform !== "linux" },
  () =>
    failingWrites(
      (_, pid) => execFileSync("prlimit", [`--pid=${pid}`, "--fsize=50:"]),
      (own, pid) => {
        assert.deepEqual(verdicts(own), ["accepted", "undecided", "undecided"]);
        execFileSync("prlimit", [`--pid=${pid}`, "--fsize=unlimited:"]);
      },
    ),
);

// Permissions would not stop root, so a file takes the place of the folder.
test("a folder that cannot be written shows in the page, and the decision is saved once it can", () =>
  failingWrites(
    (own) => {
      renameSync(own.path("out"), own.path("away"));
      own.write("out", "");
    },
    (own) => {
      rmSync(own.path("out"));
      renameSync(own.path("away"), own.path("out"));
    },
  ));

test("one key leads through a folder, searching as it goes, and the list tells what is done", async () => {
  const short = synthesise({ seconds: 40, labels: ["C3-P3", "C4-P4"] });
  const own = new Study()
    .add("p1/night", short, [
      [5, 9],
      [20, 25],
    ])
    .add("p2/calm", short, [])
    .add("p2/calmer", short, [])
    .add("p2/night", short, [[10, 15]])
    .add("p3/new", short, undefined, [[30, 35]]);
  own.write("in/p2/broken.edf", "0       not an EDF");
  await review(
    browser,
    own,
    async (reviewer, { stop }) => {
      const states = async () => {
        await reviewer.press("l");
        return reviewer.page.locator("#recordings .state").allTextContents();
      };
      assert.deepEqual(await states(), [
        "2 left",
        "Not searched yet",
        "No events",
        "No events",
        "1 left",
        "Not searched yet",
      ]);
      await reviewer.press("Escape", "a", "Space", "r", "Space");
      assert.equal(await reviewer.page.title(), "p2/night.edf · Ictus review");
      await reviewer.press("p");
      assert.deepEqual([await reviewer.text("name"), await reviewer.text("chosen")], ["p1/night.edf", "Event 2 of 2"]);
      await reviewer.press("n", "u", "Space");
      assert.equal(await reviewer.text("name"), "p3/new.edf");
      assert.ok(existsSync(own.path("out/p3/new_events.tsv")));
      while ((await reviewer.verdicts()).includes("undecided")) await reviewer.press("a", "Space");
      assert.match(
        await reviewer.text("hint"),
        /No undecided event is left.*1 recording could not.*store 2 recordings/,
      );

      await reviewer.type("l", "calm");
      await reviewer.press("f");
      assert.equal((await states()).filter((state) => state === "No events").length, 1);
      await reviewer.page.click("#mark-empty");
      await reviewer.page.waitForSelector("#recordings .empty", { state: "detached" });
      await reviewer.press("Escape");
      assert.ok(existsSync(own.path("out/p2/calmer_review.json")));
      const [first, broken, ...others] = await states();
      assert.deepEqual([first, ...others], Array(5).fill("Done"));
      assert.match(broken, /broken\.edf/);
      assert.deepEqual([own.events("p1/night").length, own.events("p2/night").length], [2, 1]);
      assert.equal(await stop("SIGINT"), 0);
    },
    { flags: ["--threshold", "1"] },
  );
});

test("a missed seizure that only a recording's annotations have is neither passed over nor stored as none", async () => {
  const calm = synthesise({ seconds: 40, labels: ["C3-P3", "C4-P4"] });
  const marked = { ...calm, notes: { 20: "Seizure onset", 30: "Seizure end" } };
  const own = new Study()
    .add("a", calm, [[5, 9]])
    .add("b", marked, [])
    .add("c", marked, [])
    .add("d", calm, []);
  await review(browser, own, async (reviewer) => {
    await reviewer.press("a", "Space");
    assert.equal(await reviewer.text("name"), "b.edf");
    assert.match(await reviewer.text("about-event"), /Missed.*10 s/);
    await reviewer.press("l");
    await reviewer.page.click("#mark-empty");
    await reviewer.page.waitForSelector("#recordings .empty", { state: "detached" });
    const states = await reviewer.page.locator("#recordings .state").allTextContents();
    assert.deepEqual(states, ["Done", "1 left", "1 left", "Done"]);
    assert.ok(!existsSync(own.path("out/c_review.json")));
  });
});

test("a long recording is read and decided on before its annotations come, and Space waits for them", async () => {
  const { records, ...layout } = synthesise({ seconds: 1 });
  const notes = { 9000: "Seizure onset", 9030: "Seizure end" };
  const own = new Study().add("long", { ...layout, records: Array(15_000).fill(records[0]), notes }, [[50, 60]]);
  await review(browser, own, async (reviewer) => {
    const { page } = reviewer;
    let release;
    const released = new Promise((resolve) => {
      release = resolve;
    });
    await page.route(/\/marks\?/, (route) => released.then(() => route.continue()));
    await reviewer.reload();
    await reviewer.press("a");
    assert.ok((await reviewer.inkedRows()).length > 100);
    assert.equal(await reviewer.text("saved"), "Saved");

    await page.keyboard.press("Space");
    await page.waitForSelector("#activity:has-text('annotations')");
    release();
    await reviewer.idle();
    await reviewer.press("r");
    const events = own.events("long").map(({ onset, origin, verdict }) => `${onset} ${origin} ${verdict}`);
    assert.deepEqual(events, ["50 detector accepted", "9000 reference rejected"]);
  });
});

test("a recording that the detector cannot search says so, and can still be reviewed", () =>
  review(
    browser,
    new Study().add("night", synthesise({ seconds: 40, labels: ["C3-P3"], rateHz: 32 })),
    async (reviewer) => {
      assert.match(await reviewer.text("alert-text"), /has not searched.*50 Hz/);
      await reviewer.press("m");
      assert.deepEqual([await reviewer.text("saved"), await reviewer.text("alert-text")], ["Saved", ""]);
    },
  ));

test("a sitting begins with the first recording that can be opened, and a broken one says what is wrong", async () => {
  const own = new Study().add("night", EDF, DETECTIONS);
  own.write("in/broken.edf", "0       not an EDF");
  await review(browser, own, async (reviewer) => {
    assert.equal(await reviewer.text("name"), "night.edf");
    assert.match(await reviewer.text("hint"), /broken\.edf could not be opened/);
    await reviewer.press("Shift+P");
    assert.match(await reviewer.text("alert-text"), /broken\.edf/);
    assert.equal(await reviewer.text("length"), "");
  });
});

test("markup and formulas in names, labels, notes and comments stay text", async () => {
  const markup = "=<b>1</b>";
  const stem = "=<img src=x onerror=alert(1)>";
  const own = new Study()
    .add(stem, { ...synthesise({ seconds: 20, labels: [markup] }), notes: { 3: markup } })
    .add("z", EDF);
  own.write(`out/${stem}_events.tsv`, `onset\tduration\teventType\tconfidence\tchannels\n2\t5\tsz\t0.9\t${markup}\n`);
  await review(browser, own, async (reviewer) => {
    await reviewer.type("c", `</textarea>${markup}`);
    await reviewer.press("a");
    await reviewer.reload();
    assert.deepEqual(
      [await reviewer.text("name"), await reviewer.text("hide"), await reviewer.value("comment")],
      [`${stem}.edf`, `Hide ${markup}`, `</textarea>${markup}`],
    );
    const table = own.read(`out/${stem}_reviewed.tsv`);
    assert.ok(table.includes(`\t'${markup}\t`));
    assert.equal((await reviewer.download("save-seizures")).text, table);
    await reviewer.press("l");
    assert.ok((await reviewer.text("recordings")).includes(stem));
    assert.equal(await reviewer.page.locator("b, img").count(), 0);
  });
});
