// Measures the review page of a day-long recording with 30 seizures: node day.js. It needs 1 GB of temporary space.

import { statSync } from "node:fs";
import { launch, visit } from "./support/browser.js";
import { demoRecording } from "./support/data.js";
import { writeEdf } from "./support/edf.js";
import { demoFolder } from "./support/ictus.js";

const SEIZURES = 30;
const OPENINGS = 5;

const ictus = demoFolder();
const demo = demoRecording(ictus);
const calmRecords = 86400 / demo.recordSeconds / SEIZURES - demo.seizure.length;
const calm = Array.from({ length: calmRecords }, (_, i) => demo.background[i % demo.background.length]);
const period = calm.toSpliced(Math.floor(calm.length / 2), 0, ...demo.seizure);
writeEdf(ictus.path("day.edf"), { ...demo, records: Array(SEIZURES).fill(period).flat() });
ictus.run("detect", "day.edf", "--report", "day.html");

const browser = await launch();
const seconds = [];
for (let i = 0; i < OPENINGS; i++) {
  await visit(browser, ictus.path("day.html"), async (page) => {
    seconds.push((await page.evaluate(() => performance.now())) / 1000);
    if (i === 0) console.log(await page.locator("header p").textContent(), await page.locator("#events small", { hasText: "traces" }).count(), "events lack traces.");
  });
}
await browser.close();
console.log(`${(statSync(ictus.path("day.html")).size / 1e6).toFixed(1)} MB; seconds until the first EEG is drawn: ${seconds.map((time) => time.toFixed(2)).join(", ")}`);
