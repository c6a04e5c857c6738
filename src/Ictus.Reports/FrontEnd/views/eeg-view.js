// @ts-check
// Draws the page of EEG.

import {
  drawTrace,
  FONT,
  GUTTER,
  INK,
  MUTED,
  prepare,
  REFERENCE,
  REGION_COLOURS,
  RULE,
  TimeScale,
  upright,
  VERDICT_COLOURS,
  write,
} from "../base/canvas.js";
import { find } from "../base/dom.js";
import { clamp, formatDuration, formatElapsed } from "../base/time.js";
import { amplitudeOf, medianOf, PIXELS_PER_MM } from "../model/gain.js";
import { touches } from "../model/viewer.js";

/** @import { Viewer } from "../model/viewer.js" */
/** @typedef {{trace: Trace, index: number, y: number, points: Float32Array | undefined}} Row */

const TOP = 20;
const AXIS_HEIGHT = 20;
const SCALE_TEXT_PIXELS = 54;
const UNREADABLE = "#00000014";
const MIN_ROW_PIXELS = 12;
const MAX_ROWS = 128;
// The space between two chains, in rows.
const CHAIN_GAP = 0.35;

/** @param {Trace} trace */
const isEeg = ({ region }) => region !== "ecg" && region !== "other";

export class EegView {
  canvas = find("eeg", HTMLCanvasElement);
  scale = new TimeScale(this.canvas, { onset: 0, end: 1 });
  /** @type {Row[]} */
  rows = [];
  rowPixels = 0;
  #pen = prepare(this.canvas);
  #bottom = 0;
  #drawn = "";

  /**
   * @param {Viewer | null} viewer
   * @param {boolean} hasFailed Whether the recording could not be opened, so that no EEG is coming.
   */
  draw(viewer, hasFailed) {
    this.#bottom = this.canvas.clientHeight - AXIS_HEIGHT;
    const isCurrent = viewer !== null && this.#askForPage(viewer);
    this.canvas.setAttribute("aria-busy", String(!isCurrent && !hasFailed));
    const shown = viewer?.traceLoader.shown;
    if (!viewer || !shown) {
      prepare(this.canvas);
      this.#drawn = "";
      return;
    }

    const { start, seconds } = shown.request;
    const { rowPixels } = this;
    this.scale = new TimeScale(this.canvas, { onset: start, end: start + seconds });
    this.#layOut(viewer.overview.montages[shown.request.montage], shown.request.traces, shown.value ?? []);
    const eeg = this.rows.flatMap(({ trace, points }) => (points && isEeg(trace) ? [points] : []));
    if (this.rowPixels !== rowPixels) viewer.refitGain(false);
    if (isCurrent) viewer.adaptGain(eeg, this.rowPixels);
    if (!this.#hasChanged(viewer)) return;

    this.#pen = prepare(this.canvas);
    this.#drawShading(viewer);
    this.#drawGrid(viewer);
    this.#drawTraces(viewer, shown.request.lowCutHz === 0);
    this.#drawLabels(viewer);
    this.#drawMarks(viewer);
    if (eeg.every((points) => points.every(Number.isNaN))) this.#explainBlank(viewer, shown.problem);
  }

  /** @param {Viewer} viewer */
  #askForPage(viewer) {
    const all = viewer.unhiddenTraces;
    const capacity = clamp(Math.floor((this.#bottom - TOP) / MIN_ROW_PIXELS), 1, MAX_ROWS);
    const count = all.length <= capacity ? all.length : Math.ceil(0.75 * capacity);
    viewer.firstRow = clamp(viewer.firstRow, 0, all.length - count);
    const traces = all.slice(viewer.firstRow, viewer.firstRow + count);
    viewer.traceLoader.want(viewer.request(traces), viewer.request(traces, viewer.page.end));
    return viewer.traceLoader.isCurrent;
  }

  /**
   * Drawing the traces takes longer than all else, and much that changes does not concern them.
   * @param {Viewer} viewer
   */
  #hasChanged(viewer) {
    const { settings, events, chosenId, pickedTrace, marked, isDraggingEvent, traceLoader } = viewer;
    const size = [this.canvas.clientWidth, this.#bottom, devicePixelRatio];
    const marks = [events.filter((event) => touches(event, this.scale.span)), chosenId, marked, isDraggingEvent];
    const drawn = JSON.stringify([
      size,
      marks,
      settings,
      pickedTrace,
      traceLoader.shown?.request,
      !viewer.scores,
      !viewer.marks,
    ]);
    const hasChanged = drawn !== this.#drawn;
    this.#drawn = drawn;
    return hasChanged;
  }

  /**
   * @param {Montage} montage
   * @param {number[]} indices
   * @param {Float32Array[]} traces
   */
  #layOut(montage, indices, traces) {
    let place = 0;
    const places = indices.map((index, row) => {
      const isNewChain = row > 0 && montage.traces[index].chain !== montage.traces[indices[row - 1]].chain;
      place += isNewChain ? 1 + CHAIN_GAP : 1;
      return place - 0.2;
    });
    this.rowPixels = (this.#bottom - TOP) / (place + 0.6);
    this.rows = indices.map((index, row) => ({
      trace: montage.traces[index],
      index,
      y: TOP + places[row] * this.rowPixels,
      points: traces[row],
    }));
  }

  /** @param {Viewer} viewer */
  #drawShading(viewer) {
    const pen = this.#pen;
    const height = this.#bottom - TOP;
    for (const event of this.#eventsOf(viewer)) {
      const opacity = event.id === viewer.chosenId ? "1f" : "10";
      this.scale.fill(pen, event, TOP, height, VERDICT_COLOURS[event.verdict] + opacity);
    }
    for (const stretch of viewer.scores?.unreadable ?? []) {
      const row = this.rows.find(({ trace }) => trace.label === stretch.channel);
      if (stretch.channel === null) this.scale.fill(pen, stretch, TOP, height, UNREADABLE);
      else if (row) this.scale.fill(pen, stretch, row.y - this.rowPixels / 2, this.rowPixels, UNREADABLE);
    }
    const { duration } = viewer.overview;
    if (duration < this.scale.span.end)
      this.scale.fill(pen, { onset: duration, end: Infinity }, TOP, height, UNREADABLE);
    if (viewer.marked && !viewer.isDraggingEvent) this.scale.fill(pen, viewer.marked, TOP, height, "#0072b226");
  }

  /** @param {Viewer} viewer */
  #drawGrid(viewer) {
    const pen = this.#pen;
    const { scale } = this;
    const y = this.#bottom + AXIS_HEIGHT / 2 + 1;
    for (const seconds of scale.ticks(1)) upright(pen, scale.x(seconds), TOP, this.#bottom, RULE);
    for (const seconds of scale.ticks(75).filter((tick) => scale.x(tick) < scale.right - SCALE_TEXT_PIXELS - 22)) {
      upright(pen, scale.x(seconds), this.#bottom, this.#bottom + 3, MUTED);
      write(pen, formatElapsed(seconds), scale.x(seconds), y, "center");
    }

    const count = viewer.unhiddenTraces.length;
    if (this.rows.length < count) {
      const text = `${viewer.firstRow + 1}–${viewer.firstRow + this.rows.length} of ${count} ↕`;
      write(pen, text, GUTTER - 6, TOP / 2, "right", INK, GUTTER - 8);
    }
  }

  /**
   * @param {Viewer} viewer
   * @param {boolean} hasOffsets Without a low cut, a trace may lie far from zero.
   */
  #drawTraces(viewer, hasOffsets) {
    const pen = this.#pen;
    const pixelsPerMicrovolt = PIXELS_PER_MM / viewer.settings.microvoltsPerMm;
    pen.save();
    pen.beginPath();
    pen.rect(GUTTER, 0, this.scale.width, this.#bottom + AXIS_HEIGHT / 2);
    pen.clip();
    for (const { trace, y, points } of this.rows) {
      if (!points) continue;
      const pixelsPerUnit = isEeg(trace)
        ? pixelsPerMicrovolt
        : (0.6 * this.rowPixels) / (amplitudeOf(points, 0.995) || 1);
      const zeroY = hasOffsets ? y - medianOf(points) * pixelsPerUnit : y;
      const colour = REGION_COLOURS[trace.region];
      drawTrace(pen, points, { left: GUTTER, right: this.scale.right, zeroY, pixelsPerUnit, colour });
    }
    pen.restore();
    this.#drawScaleBar(pixelsPerMicrovolt);
  }

  /** @param {number} pixelsPerMicrovolt */
  #drawScaleBar(pixelsPerMicrovolt) {
    const pen = this.#pen;
    const most = 40 / pixelsPerMicrovolt;
    const decade = 10 ** Math.floor(Math.log10(most));
    const microvolts = Number((([5, 2].find((step) => step * decade <= most) ?? 1) * decade).toPrecision(1));
    const height = microvolts * pixelsPerMicrovolt;

    // The bar is in the margin and its text on the axis, so that they hide no EEG.
    const x = this.scale.right + 4;
    upright(pen, x, this.#bottom - height, this.#bottom, INK, 2);
    write(pen, `${microvolts} µV`, x + 2, this.#bottom + AXIS_HEIGHT / 2 + 1, "right", INK, SCALE_TEXT_PIXELS);
  }

  /** @param {Viewer} viewer */
  #drawLabels(viewer) {
    const pen = this.#pen;
    const involved = viewer.chosen?.channels ?? [];
    const picked = viewer.pickedTrace;
    for (const { trace, index, y } of this.rows) {
      if (index === picked) {
        const height = Math.min(this.rowPixels, 18);
        pen.fillStyle = "#e3e9f0";
        pen.fillRect(2, y - height / 2, GUTTER - 4, height);
      }
      const isInvolved = involved.includes(trace.label);
      if (isInvolved) write(pen, "●", 5, y, "left", VERDICT_COLOURS.undecided);
      pen.font = isInvolved ? `bold ${FONT}` : FONT;
      write(pen, trace.label, GUTTER - 6, y, "right", REGION_COLOURS[trace.region], GUTTER - 22);
      pen.font = FONT;
    }
  }

  /** @param {Viewer} viewer */
  #drawMarks(viewer) {
    const pen = this.#pen;
    const { scale } = this;
    const events = this.#eventsOf(viewer);
    for (const [place, event] of events.entries()) {
      const colour = VERDICT_COLOURS[event.verdict];
      const isChosen = event.id === viewer.chosenId;
      scale.fill(pen, event, 2, TOP - 3, colour + (isChosen ? "90" : "45"));
      for (const edge of [event.onset, event.end].filter(
        (time) => time >= scale.span.onset && time <= scale.span.end,
      )) {
        upright(pen, scale.x(edge), 2, this.#bottom, colour, isChosen ? 3 : 1);
      }
      const number = viewer.events.findIndex(({ id }) => id === event.id) + 1;
      const left = Math.max(GUTTER, scale.x(event.onset)) + 6;
      const room = scale.x(events[place + 1]?.onset ?? scale.span.end) - left;
      const label = [`Event ${number}: ${event.verdict}`, `${number}`].find(
        (text) => pen.measureText(text).width < room,
      );
      write(pen, label ?? "", left, TOP / 2 + 1, "left", INK);
    }

    const { marked, shownMarks } = viewer;
    if (marked && !viewer.isDraggingEvent) {
      this.#flag(`${formatDuration(marked.end - marked.onset)}; M adds an event`, marked.onset, 0, INK);
    }

    for (const seizure of shownMarks.reference.filter((one) => touches(one, scale.span))) {
      scale.fill(pen, seizure, this.#bottom - 4, 4, REFERENCE);
      if (seizure.onset >= scale.span.onset) upright(pen, scale.x(seizure.onset), TOP, this.#bottom, REFERENCE);
      write(pen, "Reference", 5, this.#bottom + 3, "left", REFERENCE);
    }
    const notes = shownMarks.notes.filter((note) => note.onset >= scale.span.onset && note.onset < scale.span.end);
    for (const [line, note] of notes.entries()) {
      upright(pen, scale.x(note.onset), TOP, this.#bottom, "#5b667380");
      this.#flag(note.text, note.onset, 17 * (line % 4), MUTED);
    }
  }

  /**
   * Writes on a white patch over the traces.
   * @param {string} text
   * @param {number} seconds
   * @param {number} depth Pixels below the top of the traces.
   * @param {string} colour
   */
  #flag(text, seconds, depth, colour) {
    const pen = this.#pen;
    const width = pen.measureText(text).width + 8;
    const x = clamp(this.scale.x(seconds) + 1, GUTTER, this.scale.right - width);
    pen.fillStyle = "#ffffffe0";
    pen.fillRect(x, TOP + depth + 1, width, 16);
    write(pen, text, x + 4, TOP + depth + 9, "left", colour);
  }

  /**
   * @param {Viewer} viewer
   * @param {string} problem
   */
  #explainBlank(viewer, problem) {
    const isGap = viewer.overview.gaps.some((gap) => touches(gap, this.scale.span));
    const text = problem || (isGap ? "Nothing was recorded here." : "This page does not hold the EEG of this time.");
    this.#pen.font = FONT.replace("12px", "15px");
    write(this.#pen, text, GUTTER + this.scale.width / 2, this.#bottom / 2, "center", INK, this.scale.width);
  }

  /**
   * The events on the page, with the one that is being dragged at its new time.
   * @param {Viewer} viewer
   */
  #eventsOf(viewer) {
    return viewer.events
      .map((event) => (viewer.isDraggingEvent && event.id === viewer.chosenId ? { ...event, ...viewer.marked } : event))
      .filter((event) => touches(event, this.scale.span));
  }
}
