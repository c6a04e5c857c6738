// @ts-check
// The list of the study's recordings, with what is done and what is left.

import { element, find, make, onClick, setText } from "../base/dom.js";
import { clamp, counted } from "../base/time.js";
import { VERDICTS } from "./event-panel.js";

/** @import { Session } from "../model/session.js" */

const STATES = {
  left: "with events left",
  new: "not searched yet",
  done: "done",
  empty: "without events",
  failed: "with an error",
};

export class StudyList {
  #session;
  #dialog = find("study", HTMLDialogElement);
  #filter = find("filter", HTMLInputElement);
  /** @type {number[]} The recordings that pass the filter. */
  #listed = [];
  #cursor = 0;
  /** The text of the rows. Laying out a thousand again would hold up the keys. */
  #shown = "";

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
    onClick("mark-empty", async () => {
      const { recordings } = session.study;
      await session.markAsRead([...recordings.keys()].filter((index) => this.#stateOf(recordings[index]) === "empty"));
      await this.#refresh();
    });
    this.#filter.addEventListener("input", () => this.#fill());
    this.#filter.addEventListener("keydown", (event) => {
      const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
      if (steps) this.#moveCursor(this.#cursor + steps);
      else if (event.key === "Enter" && this.#listed.length > 0) this.#open(this.#listed[this.#cursor]);
      else return;
      event.preventDefault();
    });
  }

  async show() {
    this.#filter.value = "";
    this.#dialog.showModal();
    this.#fill();
    await this.#refresh();
  }

  async #refresh() {
    await this.#session.refresh();
    if (this.#dialog.open) this.#fill(this.#listed[this.#cursor]);
  }

  draw() {
    const { recordings } = this.#session.study;
    const states = recordings.map((entry) => this.#stateOf(entry));
    /** @param {string} state */
    const countOf = (state) => states.filter((one) => one === state).length;
    const done = countOf("done");
    const toDo = recordings.length - countOf("empty");
    const left = recordings.reduce((sum, entry) => sum + this.#session.count(entry, "undecided"), 0);
    Object.assign(find("progress", HTMLProgressElement), { max: toDo || 1, value: done });
    const unsearched = countOf("new") > 0 ? `, ${countOf("new")} to search` : "";
    const ofStudy = recordings.length > 1 ? `${done} of ${counted(toDo, "recording")} done${unsearched}; ` : "";
    setText("progress-text", `${ofStudy}${counted(left, "event")} left`);
    element("progress").hidden = recordings.length === 1;
    setText("mark-empty", `Store the ${countOf("empty")} without events as free of seizures`);
    element("mark-empty").hidden = countOf("empty") === 0;
    const summary = Object.entries(STATES)
      .filter(([state]) => countOf(state) > 0)
      .map(([state, words]) => `${countOf(state)} ${words}`);
    setText("study-summary", `${counted(recordings.length, "recording")}: ${summary.join(", ")}`);
    setText("study-name", this.#session.study.name);
  }

  /** @param {StudyEntry} entry */
  #stateOf(entry) {
    if (entry.problem) return "failed";
    if (!entry.isSearched) return "new";
    if (this.#session.hasWorkLeft(entry)) return "left";
    return entry.isReviewed ? "done" : "empty";
  }

  /** @param {StudyEntry} entry */
  #statusOf(entry) {
    return {
      failed: entry.problem ?? "",
      new: "Not searched yet",
      left: `${this.#session.count(entry, "undecided")} left`,
      done: "Done",
      empty: "No events",
    }[this.#stateOf(entry)];
  }

  #fill(current = this.#session.recording) {
    const { recordings } = this.#session.study;
    const wanted = this.#filter.value.trim().toLowerCase();
    this.#listed = [...recordings.keys()].filter((index) =>
      `${recordings[index].name} ${this.#statusOf(recordings[index])}`.toLowerCase().includes(wanted),
    );
    const rows = this.#listed.map((index) => this.#cellsOf(recordings[index]));
    const shown = JSON.stringify(rows);
    if (shown !== this.#shown) {
      element("recordings").replaceChildren(...this.#listed.map((index, row) => this.#row(index, rows[row])));
    }
    this.#shown = shown;
    this.#moveCursor(this.#listed.indexOf(current));
  }

  /** @param {StudyEntry} entry */
  #cellsOf(entry) {
    const counts = VERDICTS.slice(0, 3).map((verdict) => String(this.#session.count(entry, verdict) || ""));
    return { name: entry.name, counts, state: this.#stateOf(entry), status: this.#statusOf(entry) };
  }

  /**
   * @param {number} recording
   * @param {{name: string, counts: string[], state: string, status: string}} cells
   */
  #row(recording, { name, counts, state, status }) {
    const row = make(
      "tr",
      state,
      make("td", "", name),
      ...counts.map((count) => make("td", "number", count)),
      make("td", "state", status),
    );
    row.addEventListener("click", () => this.#open(recording));
    return row;
  }

  /** @param {number} place */
  #moveCursor(place) {
    const rows = element("recordings").children;
    rows[this.#cursor]?.removeAttribute("aria-current");
    this.#cursor = clamp(place, 0, rows.length - 1);
    rows[this.#cursor]?.setAttribute("aria-current", "true");
    rows[this.#cursor]?.scrollIntoView({ block: "nearest" });
  }

  /** @param {number} recording */
  #open(recording) {
    this.#dialog.close();
    this.#session.open(recording);
  }
}
