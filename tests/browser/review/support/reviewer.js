// Works the review page as a person does, and looks at what it draws.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

/** The pixels at the left of each drawing that hold labels, and those at its right that are empty. */
const GUTTER = 92;
const MARGIN = 8;

/** Runs in the page: whether all that was asked for is drawn, and all that was decided is saved or has failed. */
export function isIdle() {
  const text = (id) => document.getElementById(id)?.textContent;
  const isBusy = (id) => document.getElementById(id).matches("[aria-busy=true]");
  const areModesBusy = () => document.body.matches(".with-modes") && isBusy("modes");
  return text("name") && !text("activity") && text("saved") !== "Saving…" && !isBusy("eeg") && !areModesBusy();
}

export class Reviewer {
  constructor(page) {
    this.page = page;
  }

  /** Opens an address in a new profile, whose pages can reach nothing else. An exception in one fails the test. */
  static async visit(browser, url, use, viewport = { width: 1366, height: 650 }) {
    const context = await browser.newContext({ viewport });
    const own = url.startsWith("file:") ? "file:" : `${new URL(url).origin}/`;
    const problems = [];
    context.setDefaultTimeout(60_000);
    context.on("weberror", (error) => problems.push(error.error().stack));
    await context.route(
      (address) => !address.href.startsWith(own),
      (route) => {
        problems.push(route.request().url());
        return route.abort();
      },
    );
    try {
      return await use(await Reviewer.inNewTab(context, url));
    } finally {
      await context.close();
      assert.deepEqual(problems, []);
    }
  }

  static async inNewTab(context, url) {
    const reviewer = new Reviewer(await context.newPage());
    await reviewer.page.goto(url);
    if (await reviewer.page.locator("#eeg").count()) await reviewer.idle();
    return reviewer;
  }

  idle() {
    return this.page.waitForFunction(isIdle);
  }

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.idle();
    }
  }

  /** Presses the key that leads to a field, types into it, and presses another key. */
  async type(key, text, last = "Enter") {
    if (key) await this.press(key);
    await this.page.keyboard.type(text);
    await this.press(last);
  }

  async select(id, value) {
    await this.page.selectOption(`#${id}`, value);
    await this.idle();
  }

  async reload() {
    await this.page.reload();
    await this.idle();
  }

  text(id) {
    return this.page.locator(`#${id}`).textContent();
  }

  value(id) {
    return this.page.inputValue(`#${id}`);
  }

  verdicts() {
    return this.page.locator("#events .verdict").allTextContents();
  }

  /** The first second of the page. */
  async start() {
    return (await this.value("position")).split(":").reduce((sum, part) => 60 * sum + Number(part), 0);
  }

  async gain() {
    return Number.parseFloat(await this.text("gain"));
  }

  /** The place on the screen at these shares of a drawing's time axis and height. */
  async point(id, across, down = 0.5) {
    const box = await this.page.locator(`#${id}`).boundingBox();
    return [box.x + GUTTER + across * (box.width - GUTTER - MARGIN), box.y + down * box.height];
  }

  async click(id, across, down) {
    await this.page.mouse.click(...(await this.point(id, across, down)));
    await this.idle();
  }

  async drag(from, to) {
    await this.page.mouse.move(...(await this.point("eeg", from)));
    await this.page.mouse.down();
    await this.page.mouse.move(...(await this.point("eeg", to)), { steps: 3 });
    await this.page.mouse.up();
    await this.idle();
  }

  /** The pixels, as [x, y, red, green, blue, opacity], between two shares of a drawing's time axis. */
  pixels(id, from, to) {
    return this.page
      .locator(`#${id}`)
      .evaluate(
        (canvas, [from, to, gutter, margin]) => {
          const [left, right] = [from, to].map((share) =>
            Math.round(gutter + share * (canvas.width - gutter - margin)),
          );
          const width = right - left;
          const copy = new OffscreenCanvas(width, canvas.height).getContext("2d");
          copy.drawImage(canvas, -left, 0);
          const { data } = copy.getImageData(0, 0, width, canvas.height);
          return JSON.stringify(
            Array.from({ length: data.length / 4 }, (_, i) => [
              i % width,
              Math.floor(i / width),
              ...data.subarray(4 * i, 4 * i + 4),
            ]).filter((pixel) => pixel[5] > 60),
          );
        },
        [from, to, GUTTER, MARGIN],
      )
      .then(JSON.parse);
  }

  /** The rows of pixels, from the top, in which traces are drawn within a narrow strip of the EEG. */
  async inkedRows(from = 0.62, to = from + 0.05) {
    const { height } = await this.page.locator("#eeg").boundingBox();
    const dark = (await this.pixels("eeg", from, to)).filter(
      ([, y, red, green, blue]) => red + green + blue < 280 && y > 20 && y < height - 24,
    );
    return [...new Set(dark.map(([, y]) => y))];
  }

  /** How many separate traces there are. The gain must be low enough for them not to touch. */
  async traceCount() {
    const rows = await this.inkedRows();
    return rows.filter((y) => !rows.includes(y - 1)).length;
  }

  /** The name and text of the file that a button saves. */
  async download(id) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(`#${id}`)]);
    return { name: download.suggestedFilename(), text: readFileSync(await download.path(), "utf8") };
  }

  /** Loads a review file, and gives what the page says to that. */
  async load(text) {
    const before = await this.text("hint");
    await this.page.setInputFiles("#review-file", {
      name: "a.json",
      mimeType: "text/plain",
      buffer: Buffer.from(text),
    });
    await this.page.waitForFunction((old) => ![old, ""].includes(document.getElementById("hint").textContent), before);
    await this.idle();
    return this.text("hint");
  }
}

/** Serves a study while `use` works on its page. */
export async function review(browser, study, use, { flags = [], viewport } = {}) {
  const server = await study.serve(...flags);
  try {
    return await Reviewer.visit(browser, server.url, (reviewer) => use(reviewer, server), viewport);
  } finally {
    await server.stop();
  }
}
