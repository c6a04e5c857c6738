// @ts-check
// What is on the screen of one recording: the page, the traces, and the chosen event and channel.

import { clamp, overlap } from "../base/time.js";
import { fitGain, stepGain } from "./gain.js";
import { Loader } from "./loader.js";
import { Spectrogram } from "./spectrogram.js";

/** @import { Decisions } from "./decisions.js" */
/** @import { Session } from "./session.js" */

const MIN_TIMELINE_SECONDS = 60;

// While pages are turned the automatic gain holds, until it is wrong by more than this factor.
const GAIN_TOLERANCE = 2.1;

export class Viewer {
  /** The first second of the page. */
  start = 0;
  /** The first of the traces that fit, if not all do. */
  firstRow = 0;
  chosenId = "";
  /** The label of the trace that was last picked. */
  pickedLabel = "";
  /** @type {Decisions | null} Null until the events are known. */
  decisions = null;
  /** @type {Marks | null} Null until they are known. */
  marks = null;
  /** @type {string[]} */
  notices = [];
  /** @type {Scores<Uint8Array> | null} */
  scores = null;
  /** What the timeline says in place of the scores. */
  scoresNote = "";
  /** Why the recording cannot be reviewed; empty if it can. */
  problem = "";
  /** @type {Span | null} The time that the pointer has marked, or to which it is dragging the chosen event. */
  marked = null;
  isDraggingEvent = false;
  /** @type {"fit" | "follow" | "hold"} What the automatic gain does with the next page. */
  #gainRule = "fit";
  #session;

  /**
   * @param {Session} session
   * @param {number} recording
   * @param {Overview} overview
   */
  constructor(session, recording, overview) {
    const { source, changed } = session;
    this.#session = session;
    this.recording = recording;
    this.overview = overview;
    /** @type {Span} */
    this.timeline = { onset: 0, end: overview.duration };
    this.spectrogram = new Spectrogram(overview.spectrogram, overview.duration);
    this.traceLoader = new Loader(source.traces, changed);
    this.modesLoader = new Loader(source.modes, changed);
  }

  get settings() {
    return this.#session.settings;
  }

  /** @returns {Span} */
  get page() {
    return { onset: this.start, end: this.start + this.settings.pageSeconds };
  }

  get montage() {
    const { montages } = this.overview;
    return montages.find(({ name }) => name === this.settings.montage) ?? montages[0];
  }

  /** The indices of the montage's traces that are not hidden. At least one is left. */
  get unhiddenTraces() {
    const { traces } = this.montage;
    const unhidden = [...traces.keys()].filter((index) => !this.#session.hiddenLabels.has(traces[index].label));
    return unhidden.length > 0 ? unhidden : [0];
  }

  /** The index of the picked trace, or else of the first that the chosen event involves. */
  get pickedTrace() {
    const shown = this.unhiddenTraces;
    const places = [this.pickedLabel, ...(this.chosen?.channels ?? [])].map((label) =>
      shown.find((index) => this.montage.traces[index].label === label),
    );
    return places.find((index) => index !== undefined) ?? shown[0];
  }

  /** In time order. A blind reader is not shown the seizures that only the reference has. */
  get events() {
    const all = this.decisions?.events ?? [];
    return this.settings.showsReference ? all : all.filter(({ origin }) => origin !== "reference");
  }

  get chosen() {
    return this.events.find(({ id }) => id === this.chosenId);
  }

  /** The reference and the annotations, unless the reader is blind to them. */
  get shownMarks() {
    return (this.settings.showsReference && this.marks) || { reference: [], notes: [] };
  }

  /** @param {string[]} notices */
  addNotices(notices) {
    this.notices = [...new Set([...this.notices, ...notices])];
  }

  /** The filters in effect. Those of an offline page were applied when it was made, except for the high cut. */
  get filters() {
    const { lowCutHz, highCutHz, notchHz } = this.settings;
    if (this.#session.source.isOffline) return { ...this.overview.filters, highCutHz };
    return { lowCutHz, highCutHz, notchHz: notchHz < 0 ? this.overview.filters.notchHz : notchHz };
  }

  /**
   * @param {number[]} traces
   * @returns {PageRequest}
   */
  request(traces, start = this.start) {
    const montage = this.overview.montages.indexOf(this.montage);
    const seconds = this.settings.pageSeconds;
    return { recording: this.recording, montage, traces, start: this.#within(start), seconds, ...this.filters };
  }

  /**
   * Moves the page. The chosen event is always on it, so that no key decides on an event that cannot be seen.
   * @param {number} start
   */
  turnTo(start) {
    const before = this.page;
    this.start = this.#within(start);
    this.marked = null;
    const shown = this.events.filter((event) => touches(event, this.page));
    const entered = shown.find((event) => !touches(event, before));
    this.chosenId = (entered ?? shown.find(({ id }) => id === this.chosenId) ?? shown[0])?.id ?? "";
    if (this.page.end > this.timeline.end || this.start < this.timeline.onset) {
      const seconds = this.timeline.end - this.timeline.onset;
      this.showOnTimeline(this.start - seconds / 2, seconds);
    }
    this.#session.changed();
  }

  /**
   * Shows a moment with a fifth of a page before it.
   * @param {number} seconds
   */
  jumpTo(seconds) {
    this.refitGain();
    this.turnTo(Math.floor(seconds - this.settings.pageSeconds / 5));
  }

  /** @param {ReviewedEvent} event */
  showEvent(event) {
    this.jumpTo(event.onset);
    this.chosenId = event.id;
  }

  /**
   * Chooses an event, and moves the page only if the event is not on it.
   * @param {ReviewedEvent} event
   */
  choose(event) {
    if (!touches(event, this.page)) this.showEvent(event);
    this.chosenId = event.id;
    this.#session.changed();
  }

  /**
   * Picks a trace above or below the picked one, and scrolls to it.
   * @param {number} steps
   */
  pickNeighbour(steps) {
    const shown = this.unhiddenTraces;
    const row = clamp(shown.indexOf(this.pickedTrace) + steps, 0, shown.length - 1);
    const rowCount = this.traceLoader.shown?.request.traces.length ?? 1;
    this.pickedLabel = this.montage.traces[shown[row]].label;
    this.firstRow = clamp(this.firstRow, row - rowCount + 1, row);
  }

  /** The events after the chosen one, or else from the page onwards. */
  get laterEvents() {
    const { events, chosen } = this;
    return chosen ? events.slice(events.indexOf(chosen) + 1) : events.filter(({ onset }) => onset >= this.start);
  }

  /** @param {1 | -1} direction */
  neighbour(direction) {
    const later = this.laterEvents;
    return direction > 0 ? later[0] : this.events[this.events.length - later.length - (this.chosen ? 2 : 1)];
  }

  /**
   * @param {number} onset
   * @param {number} seconds
   */
  showOnTimeline(onset, seconds) {
    const { duration } = this.overview;
    const length = Math.min(duration, Math.max(MIN_TIMELINE_SECONDS, seconds));
    const first = clamp(onset, 0, duration - length);
    this.timeline = { onset: first, end: first + length };
    this.#session.changed();
  }

  /**
   * @param {number} factor Below 1 to zoom in.
   * @param {number} pivot The time that stays in place.
   */
  zoomTimeline(factor, pivot = this.start + this.settings.pageSeconds / 2) {
    const { onset, end } = this.timeline;
    const allowed = Math.max(factor, MIN_TIMELINE_SECONDS / (end - onset));
    this.showOnTimeline(pivot - (pivot - onset) * allowed, (end - onset) * allowed);
  }

  /** @param {boolean} overrides Whether a gain that was set by hand is given up. */
  refitGain(overrides = true) {
    if (overrides || this.#gainRule !== "hold") this.#gainRule = "fit";
  }

  /**
   * A gain that was set by hand holds until the next jump.
   * @param {number} steps Above 0 for larger traces.
   */
  changeGain(steps) {
    this.#gainRule = "hold";
    this.#session.set({ microvoltsPerMm: stepGain(this.settings.microvoltsPerMm, -steps) });
  }

  /**
   * @param {Float32Array[]} traces The EEG of the page.
   * @param {number} rowPixels
   */
  adaptGain(traces, rowPixels) {
    if (!this.settings.isGainAutomatic || this.#gainRule === "hold") return;
    const fitted = fitGain(traces, rowPixels);
    if (fitted === null) return;

    const ratio = fitted / this.settings.microvoltsPerMm;
    if (this.#gainRule === "fit" || Math.max(ratio, 1 / ratio) > GAIN_TOLERANCE) this.settings.microvoltsPerMm = fitted;
    this.#gainRule = "follow";
  }

  /** @param {number} start */
  #within(start) {
    return clamp(start, 0, Math.ceil(this.overview.duration - this.settings.pageSeconds));
  }
}

/**
 * Also true of a mark that has only an onset.
 * @param {Span} span
 * @param {Span} page
 */
export function touches(span, page) {
  return overlap(span, page) || (span.onset >= page.onset && span.onset < page.end);
}
