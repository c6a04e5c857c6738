// @ts-check
// Draws the timeline: events, the reference, the score, the spectrograms, and where the page is.

import {
  FONT,
  GUTTER,
  INK,
  MUTED,
  prepare,
  REFERENCE,
  RULE,
  TimeScale,
  upright,
  VERDICT_COLOURS,
  write,
} from "../base/canvas.js";
import { find } from "../base/dom.js";
import { formatClock, formatElapsed } from "../base/time.js";
import { NO_LEVEL } from "../data/unpack.js";

/** @import { Viewer } from "../model/viewer.js" */

export const EVENTS_BOTTOM = 20;
const SCORE_HEIGHT = 26;
const AXIS_HEIGHT = 17;
const SMALL_FONT = FONT.replace("12px", "10px");

export class TimelineView {
  canvas = find("timeline", HTMLCanvasElement);
  scale = new TimeScale(this.canvas, { onset: 0, end: 1 });
  #pen = prepare(this.canvas);
  /** @type {{levels: Uint8Array | null, key: string, image: HTMLCanvasElement}} */
  #curve = { levels: null, key: "", image: document.createElement("canvas") };

  /** @param {Viewer | null} viewer */
  draw(viewer) {
    this.#pen = prepare(this.canvas);
    this.canvas.setAttribute("aria-busy", String(!viewer?.spectrogram.isComplete));
    if (!viewer) return;

    const bottom = this.canvas.clientHeight - AXIS_HEIGHT;
    const scoreBottom = EVENTS_BOTTOM + SCORE_HEIGHT;
    this.scale = new TimeScale(this.canvas, viewer.timeline);
    this.#drawEvents(viewer);
    this.#drawScores(viewer);
    if (bottom - scoreBottom > 20) this.#drawSpectrograms(viewer, scoreBottom + 2, bottom);
    this.#drawAxis(viewer, bottom);
    this.#drawPage(viewer, bottom);
  }

  /** @param {Viewer} viewer */
  #drawEvents(viewer) {
    const pen = this.#pen;
    write(pen, "Events", GUTTER - 22, 10, "right");
    if (!viewer.marks) write(pen, "Reading the annotations…", this.scale.right, 10, "right");
    for (const event of viewer.events) this.scale.fill(pen, event, 4, 10, VERDICT_COLOURS[event.verdict]);
    for (const note of viewer.shownMarks.notes) this.scale.fill(pen, { ...note, end: note.onset }, 15, 4, MUTED);
    for (const seizure of viewer.shownMarks.reference) this.scale.fill(pen, seizure, 15, 4, REFERENCE);
  }

  /** @param {Viewer} viewer */
  #drawScores({ scores, scoresNote, overview }) {
    const pen = this.#pen;
    const { scale } = this;
    const bottom = EVENTS_BOTTOM + SCORE_HEIGHT;
    write(pen, "Score", GUTTER - 22, bottom - SCORE_HEIGHT / 2, "right");
    scale.fill(pen, scale.span, EVENTS_BOTTOM, SCORE_HEIGHT, "#f1f4f7");
    const unreadable = scores?.unreadable.filter(({ channel }) => channel === null) ?? [];
    for (const stretch of [...overview.gaps, ...unreadable])
      scale.fill(pen, stretch, EVENTS_BOTTOM, SCORE_HEIGHT, "#b9c0c8");
    if (!scores) {
      write(pen, scoresNote, GUTTER + 6, bottom - SCORE_HEIGHT / 2, "left", MUTED, scale.width - 12);
      return;
    }

    pen.drawImage(this.#scoreCurve(scores.levels, overview.duration), GUTTER, EVENTS_BOTTOM);
    if (scores.threshold !== null) {
      pen.fillStyle = INK;
      const y = Math.round(bottom - SCORE_HEIGHT * scores.threshold);
      for (let x = GUTTER; x < scale.right; x += 8) pen.fillRect(x, y, 3, 0.7);
    }
    this.#drawLimits("1", EVENTS_BOTTOM, bottom);
  }

  /**
   * A picture of the highest score in each column of pixels. It is kept while pages are turned.
   * @param {Uint8Array} levels
   * @param {number} duration
   */
  #scoreCurve(levels, duration) {
    const { scale } = this;
    const { image } = this.#curve;
    const key = JSON.stringify([scale.span, scale.width]);
    if (levels === this.#curve.levels && key === this.#curve.key) return image;

    this.#curve = { levels, key, image };
    Object.assign(image, { width: scale.width, height: SCORE_HEIGHT });
    const pen = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
    const levelsPerSecond = levels.length / duration;
    pen.fillStyle = "#46688a";
    for (let x = 0; x < scale.width; x++) {
      const first = Math.floor(scale.seconds(GUTTER + x) * levelsPerSecond);
      const end = Math.min(levels.length, Math.ceil(scale.seconds(GUTTER + x + 1) * levelsPerSecond));
      let peak = 0;
      for (let i = first; i < end; i++) peak = Math.max(peak, levels[i] % NO_LEVEL);
      const height = (SCORE_HEIGHT * peak) / (NO_LEVEL - 1);
      pen.fillRect(x, SCORE_HEIGHT - height, 1, height);
    }
    return image;
  }

  /**
   * @param {Viewer} viewer
   * @param {number} top
   * @param {number} bottom
   */
  #drawSpectrograms({ spectrogram }, top, bottom) {
    const pen = this.#pen;
    const { sides, topHz } = spectrogram.layout;
    const height = (bottom - top) / sides.length;
    for (const [side, image] of spectrogram.images(this.scale.span, Math.round(this.scale.width)).entries()) {
      const y = top + side * height;
      this.scale.fill(pen, this.scale.span, y, height - 2, "#f1f4f7");
      pen.drawImage(image, GUTTER, y, this.scale.width, height - 2);
      write(pen, `${sides[side]}, Hz`, GUTTER - 22, y + height / 2, "right");
      this.#drawLimits(String(topHz), y, y + height - 2);
    }
  }

  /**
   * Labels the ends of an upright axis that begins at 0.
   * @param {string} highest
   * @param {number} top
   * @param {number} bottom
   */
  #drawLimits(highest, top, bottom) {
    const pen = this.#pen;
    pen.font = SMALL_FONT;
    write(pen, highest, GUTTER - 4, top + 5, "right");
    write(pen, "0", GUTTER - 4, bottom - 4, "right");
    pen.font = FONT;
  }

  /**
   * @param {Viewer} viewer
   * @param {number} top
   */
  #drawAxis({ overview }, top) {
    const pen = this.#pen;
    const { scale } = this;
    const { clockStart } = overview;
    const y = top + AXIS_HEIGHT / 2 + 1;
    const title = clockStart === null ? "From start" : "Clock";
    const labels = [];
    write(pen, title, GUTTER - 30, y, "right");
    scale.fill(pen, scale.span, top - 1, 1, RULE);
    for (const seconds of scale.ticks(90, clockStart ?? 0)) {
      const label = clockStart === null ? formatElapsed(seconds) : formatClock(clockStart + seconds);
      labels.push(label);
      upright(pen, scale.x(seconds), top - 1, top + 2, MUTED);
      if (scale.x(seconds) < scale.right - 20) write(pen, label, scale.x(seconds), y, "center");
    }
    this.canvas.setAttribute("aria-label", `Timeline. ${title}: ${labels[0]} to ${labels.at(-1)}`);
  }

  /**
   * @param {Viewer} viewer
   * @param {number} bottom
   */
  #drawPage({ page }, bottom) {
    const pen = this.#pen;
    const { scale } = this;
    if (page.end < scale.span.onset || page.onset > scale.span.end) return;

    const left = Math.max(GUTTER, scale.x(page.onset));
    const width = Math.max(3, Math.min(scale.right, scale.x(page.end)) - left);
    pen.strokeStyle = "#fff";
    pen.lineWidth = 3;
    pen.strokeRect(left, 2, width, bottom - 3);
    pen.strokeStyle = INK;
    pen.lineWidth = 1.5;
    pen.strokeRect(left, 2, width, bottom - 3);
  }
}
