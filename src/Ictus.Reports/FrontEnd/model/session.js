// @ts-check
// The reviewer's sitting: the study, the settings, and the way from one recording to the next.

import { messageOf } from "../base/dom.js";
import { counted } from "../base/time.js";
import { loadDecisions, loadLateMarks, loadMarks, loadScores, loadSpectrogram, loadStoredScores } from "./parts.js";
import { loadSettings, saveSettings } from "./settings.js";
import { Viewer } from "./viewer.js";

export class Session {
  /** The place in the study of the recording that is open. */
  recording = 0;
  /** @type {Viewer | null} Null while it is being opened, or if it cannot be. */
  viewer = null;
  /** Why it cannot be opened; empty if it can. */
  problem = "";
  /** What the reviewer is waiting for; empty if nothing. */
  activity = "";
  /** The last remark for the reviewer. A new object is shown anew. */
  hint = { text: "" };
  /** The decomposition whose modes are shown; empty for none. */
  method = "";
  /** @type {Set<string>} */
  hiddenLabels = new Set();
  /** @type {Map<number, string[]>} The warnings of each search. */
  #searchNotices = new Map();
  // Counts the moves between recordings. Work for an earlier one ends when it sees another number.
  #move = 0;
  /** @type {Promise<void> | null} The search for the marks of a long recording, while its EEG is already shown. */
  #findingMarks = null;

  /**
   * @param {Source} source
   * @param {Study} study
   * @param {() => void} changed Asks for the page to be drawn again.
   */
  constructor(source, study, changed) {
    this.source = source;
    this.study = study;
    this.changed = changed;
    this.settings = loadSettings();
    this.settings.reviewer = study.reviewer ?? (this.settings.reviewer || study.login);
    if (study.isBlind) this.settings.showsReference = false;
  }

  get entry() {
    return this.study.recordings[this.recording];
  }

  /** @param {Partial<Settings>} settings */
  set(settings) {
    Object.assign(this.settings, settings);
    saveSettings(this.settings);
    this.viewer?.turnTo(this.viewer.start);
    this.changed();
  }

  /** @param {string} text */
  say(text) {
    this.hint = { text };
    this.changed();
  }

  /**
   * How many events of a recording this reviewer may see.
   * @param {StudyEntry} entry
   * @param {Verdict} [verdict] Only those with it are counted.
   */
  count(entry, verdict) {
    return entry.counts
      .filter((part) => verdict === undefined || part.verdict === verdict)
      .filter((part) => this.settings.showsReference || part.origin !== "reference")
      .reduce((sum, part) => sum + part.count, 0);
  }

  /** @param {StudyEntry} entry */
  hasWorkLeft(entry) {
    return !entry.problem && (!entry.isSearched || this.count(entry, "undecided") > 0);
  }

  /** Learns what other tabs and searches have done to the other recordings. */
  async refresh() {
    const { recordings } = this.study;
    const fresh = await this.source.study().catch(() => this.study);
    for (const [recording, entry] of fresh.recordings.entries()) {
      if (recording !== this.recording) Object.assign(recordings[recording], entry);
    }
    this.changed();
  }

  /**
   * Opens a recording at a time, or else at its first undecided event. It stays on one with unsaved decisions.
   * @param {number} recording
   * @param {number} [seconds]
   */
  async open(recording, seconds) {
    const move = this.#beginMove();
    if (!(await this.#maySwitch()) || move !== this.#move) return;

    this.recording = recording;
    this.viewer = null;
    this.problem = "";
    this.#findingMarks = null;
    this.#setActivity("Opening…");
    try {
      const overview = await this.source.overview(recording);
      if (move !== this.#move) return;
      await this.#show(new Viewer(this, recording, overview), seconds);
    } catch (error) {
      this.study.recordings[recording].problem = messageOf(error);
      if (move === this.#move) this.problem = messageOf(error);
    }
    if (move === this.#move) this.#setActivity("");
  }

  /**
   * Begins a sitting. A recording that cannot be opened is passed over, or every sitting would begin with it.
   * @param {number} [seconds]
   * @returns {Promise<void>}
   */
  async openFirstWithWork(seconds) {
    const firstWithWork = () => this.study.recordings.findIndex((entry) => this.hasWorkLeft(entry));
    await this.open(Math.max(0, firstWithWork()), seconds);
    if (!this.problem || firstWithWork() < 0) return;

    this.say(`${this.entry.name} could not be opened. The list of recordings (L) says why.`);
    await this.openFirstWithWork(seconds);
  }

  /**
   * Goes to the next undecided event of the study. Recordings on the way are searched if they have to be.
   * @returns {Promise<void>}
   */
  async nextUndecided() {
    const { viewer } = this;
    if (this.activity) return;

    const later = viewer?.laterEvents.find(({ verdict }) => verdict === "undecided");
    if (later) return viewer?.showEvent(later);
    if (this.#findingMarks) {
      if (await this.#waitForMarks()) await this.nextUndecided();
      return;
    }

    const earlier = viewer?.events.find((event) => event.verdict === "undecided" && event !== viewer.chosen);
    if (await this.#openNextWithWork()) return;
    if (earlier) return viewer?.showEvent(earlier);

    const isLast = viewer?.chosen?.verdict === "undecided";
    this.say(isLast ? "This is the last undecided event." : this.#closingWords());
  }

  /** Names the recordings that have no review, since they count in no score and no training. */
  #closingWords() {
    const unreviewed = this.study.recordings.filter((entry) => !entry.isReviewed);
    const failed = unreviewed.filter((entry) => entry.problem).length;
    const words = ["No undecided event is left."];
    if (failed > 0) words.push(`${counted(failed, "recording")} could not be read or searched.`);
    if (unreviewed.length > failed) {
      const key = this.study.recordings.length > 1 ? "L" : "F";
      words.push(`Press ${key} to store ${counted(unreviewed.length - failed, "recording")} as free of seizures.`);
    }
    return words.join(" ");
  }

  /**
   * Goes to the next or previous event, whatever its verdict, in this recording or in the nearest that has one.
   * @param {1 | -1} direction
   */
  async stepEvent(direction) {
    const event = this.viewer?.neighbour(direction);
    if (event) return this.viewer?.showEvent(event);
    if (this.activity) return;

    const { recordings } = this.study;
    const beyond = [...recordings.keys()].filter(
      (recording) => direction * (recording - this.recording) > 0 && this.count(recordings[recording]) > 0,
    );
    const nearest = beyond.at(direction > 0 ? 0 : -1);
    if (nearest === undefined) return this.say(`No ${direction > 0 ? "later" : "earlier"} event is known.`);

    await this.open(nearest);
    const first = this.viewer?.events.at(direction > 0 ? 0 : -1);
    if (first && this.recording === nearest) this.viewer?.showEvent(first);
  }

  /**
   * Stores a review of each of these recordings as it is, so that one without events counts as free of seizures.
   * @param {number[]} recordings
   */
  async markAsRead(recordings) {
    for (const recording of recordings) {
      const entry = this.study.recordings[recording];
      if (recording === this.recording) {
        const decisions = this.viewer?.decisions;
        await this.#waitForMarks();
        await decisions?.save();
        continue;
      }
      if (!entry.isReferenceKnown) await this.#search(recording);
      if (entry.problem || this.hasWorkLeft(entry)) continue;
      try {
        const { review, revision } = await this.source.review(recording);
        await this.source.save(recording, review, revision);
        entry.isReviewed = true;
      } catch (error) {
        entry.problem = messageOf(error);
      }
      this.changed();
    }
  }

  /** Gives false if no other recording has an undecided event. */
  async #openNextWithWork() {
    const move = this.#beginMove();
    const { recordings } = this.study;
    for (let step = 1; step < recordings.length; step++) {
      const recording = (this.recording + step) % recordings.length;
      const entry = recordings[recording];
      const mayHideWork = !entry.isReferenceKnown && !entry.isReviewed && !this.hasWorkLeft(entry);
      if (!entry.problem && (!entry.isSearched || mayHideWork)) {
        this.#setActivity(`Searching ${entry.name}…`);
        await this.#search(recording);
        if (move !== this.#move) return true;
      }
      if (this.hasWorkLeft(entry)) {
        await this.open(recording);
        return true;
      }
    }
    this.#setActivity("");
    return false;
  }

  /** Gives false if the reviewer has gone to another recording in the meantime. */
  async #waitForMarks() {
    if (!this.#findingMarks) return true;

    const move = this.#move;
    this.#setActivity("Reading the annotations…");
    await this.#findingMarks;
    if (move !== this.#move) return false;

    this.#setActivity("");
    return true;
  }

  #beginMove() {
    this.#move += 1;
    return this.#move;
  }

  /** @param {string} text */
  #setActivity(text) {
    this.activity = text;
    this.changed();
  }

  async #maySwitch() {
    const decisions = this.viewer?.decisions;
    const conflict = decisions?.conflict;
    await decisions?.flush();
    if (!decisions?.isUnsaved && decisions?.conflict === conflict) return true;

    this.#setActivity("");
    this.say("This recording stays open, because a decision on it was not saved as you made it.");
    return false;
  }

  /** @param {number} recording */
  async #search(recording) {
    try {
      const { entry, notices } = await this.source.search(recording);
      Object.assign(this.study.recordings[recording], entry);
      this.#searchNotices.set(recording, notices);
    } catch (error) {
      this.study.recordings[recording].problem = messageOf(error);
      this.#searchNotices.set(recording, [messageOf(error)]);
    }
  }

  /**
   * @param {Viewer} viewer
   * @param {number} [seconds]
   */
  async #show(viewer, seconds) {
    const { recording } = viewer;
    const move = this.#move;
    viewer.turnTo(seconds ?? 0);
    const { start } = viewer;
    if (!viewer.overview.hasSlowMarks) await loadMarks(this, viewer);
    if (move !== this.#move) return;

    if (!this.entry.isSearched) {
      // The EEG can be read in the meantime.
      this.viewer = viewer;
      this.#setActivity("Searching for seizures…");
      await this.#search(recording);
    }

    await loadDecisions(this, viewer);
    if (move !== this.#move) return;

    this.viewer = viewer;
    viewer.addNotices(this.#searchNotices.get(recording) ?? []);
    const first = viewer.events.find(({ verdict }) => verdict === "undecided") ?? viewer.events[0];
    if (first && seconds === undefined && viewer.start === start) viewer.showEvent(first);
    else viewer.turnTo(viewer.start);
    this.#loadTimeline(viewer);
  }

  /**
   * Loads one thing at a time, and in the pauses between pages, so that the server has a core for those.
   * @param {Viewer} viewer
   */
  async #loadTimeline(viewer) {
    viewer.scoresNote = "Finding the scores…";
    const storedScores = loadStoredScores(this, viewer);
    if (!viewer.marks) this.#findingMarks = storedScores.then(() => this.#findLateMarks(viewer));
    await Promise.all([storedScores, this.#findingMarks]);
    await loadSpectrogram(this, viewer);
    if (this.viewer === viewer && !viewer.scores) await loadScores(this, viewer, true);
  }

  /** @param {Viewer} viewer */
  async #findLateMarks(viewer) {
    await loadLateMarks(this, viewer);
    if (this.viewer === viewer) this.#findingMarks = null;
    this.changed();
  }
}
