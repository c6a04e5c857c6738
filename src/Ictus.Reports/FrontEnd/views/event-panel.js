// @ts-check
// The chosen event with its verdict, times, type and comment, and the list of all events.

import { element, find, make, messageOf, onClick, setText } from "../base/dom.js";
import { counted, formatDuration, formatElapsed, overlap } from "../base/time.js";

/** @import { Editor } from "../model/editor.js" */
/** @import { Session } from "../model/session.js" */
/** @import { Viewer } from "../model/viewer.js" */

/** @type {Verdict[]} */
export const VERDICTS = ["accepted", "rejected", "unsure", "undecided"];

/** @type {("onset" | "end")[]} */
const EDGES = ["onset", "end"];

/** @param {ReviewedEvent} event */
function originOf({ origin, confidence }) {
  if (origin === "reference") return "Missed; in the reference";
  if (origin === "reviewer") return "Added";
  return confidence === null ? "Detected" : `Detected, score ${confidence.toFixed(2)}`;
}

export class EventPanel {
  #session;
  #type = find("type", HTMLSelectElement);
  #comment = find("comment", HTMLTextAreaElement);
  /** @type {WeakMap<HTMLElement, string>} What each field was last filled from. */
  #filledFrom = new WeakMap();
  #listed = "";

  /**
   * @param {Session} session
   * @param {Editor} editor
   */
  constructor(session, editor) {
    this.#session = session;
    for (const verdict of VERDICTS.slice(0, 3)) onClick(verdict, () => editor.decide(verdict));
    for (const edge of EDGES) this.#watchTime(edge, editor);
    this.#type.addEventListener("change", () => editor.change({ type: this.#type.value }));
    this.#comment.addEventListener("input", () => editor.change({ comment: this.#comment.value.trim() }, "comment"));
    this.#comment.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.#comment.blur();
    });
  }

  draw() {
    const { viewer } = this.#session;
    const chosen = viewer?.chosen;
    const events = viewer?.events ?? [];
    const count = viewer?.decisions ? counted(events.length, "event") : "";
    setText("chosen", chosen ? `Event ${events.indexOf(chosen) + 1} of ${events.length}` : count);
    setText("about-event", this.#describe(chosen));
    find("decision", HTMLFieldSetElement).disabled = !chosen;
    find("undo", HTMLButtonElement).disabled = !viewer?.decisions?.canUndo;
    find("add", HTMLButtonElement).disabled = !viewer?.decisions;
    find("delete", HTMLButtonElement).disabled = chosen?.origin !== "reviewer";
    element("mark-read").hidden = events.length > 0 || viewer?.decisions?.isStored !== false;
    for (const verdict of VERDICTS.slice(0, 3)) {
      element(verdict).setAttribute("aria-pressed", String(chosen?.verdict === verdict));
    }
    this.#drawFields(chosen);
    this.#drawOverlap(events, chosen);
    this.#drawList(viewer);
  }

  /** @param {ReviewedEvent | undefined} chosen */
  #describe(chosen) {
    if (chosen) return `${originOf(chosen)} · ${formatDuration(chosen.end - chosen.onset)}`;
    return this.#session.viewer?.decisions ? "No event on this page" : "";
  }

  /**
   * @param {"onset" | "end"} edge
   * @param {Editor} editor
   */
  #watchTime(edge, editor) {
    const field = find(edge, HTMLInputElement);
    const commit = () => {
      const chosen = this.#session.viewer?.chosen;
      this.#refuse(field, "");
      if (!chosen || field.value === formatElapsed(chosen[edge], true)) return true;
      try {
        editor.typeTime(edge, field.value);
      } catch (error) {
        this.#refuse(field, `${messageOf(error)} The ${edge} stays at ${formatElapsed(chosen[edge], true)}.`);
        return false;
      }
      this.#filledFrom.delete(field);
      this.draw();
      return true;
    };
    field.addEventListener("focus", () => field.select());
    field.addEventListener("change", commit);
    field.addEventListener("keydown", (event) => {
      if (event.key === "Escape") {
        this.#filledFrom.delete(field);
        this.draw();
      }
      if (event.key === "Enter" && commit()) field.blur();
    });
  }

  /**
   * @param {HTMLElement} field
   * @param {string} reason Empty if its text is right.
   */
  #refuse(field, reason) {
    field.setAttribute("aria-invalid", String(reason !== ""));
    setText(`${field.id}-problem`, reason);
  }

  /** @param {ReviewedEvent | undefined} chosen */
  #drawFields(chosen) {
    const owner = `${this.#session.recording} ${chosen?.id}`;
    for (const edge of EDGES) {
      const field = find(edge, HTMLInputElement);
      const text = chosen ? formatElapsed(chosen[edge], true) : "";
      if (this.#fill(field, owner, text)) this.#refuse(field, "");
    }

    const comment = chosen?.comment ?? "";
    if (this.#comment.value.trim() !== comment) this.#comment.value = comment;

    const type = chosen?.type ?? "sz";
    if (![...this.#type.options].some(({ value }) => value === type)) this.#type.add(new Option(type, type));
    this.#type.value = type;
  }

  /**
   * Fills a field only if its event has changed, so that what is being typed stays. Tells whether it did.
   * @param {HTMLInputElement} field
   * @param {string} owner
   * @param {string} text
   */
  #fill(field, owner, text) {
    if (this.#filledFrom.get(field) === `${owner} ${text}`) return false;
    this.#filledFrom.set(field, `${owner} ${text}`);
    field.value = text;
    if (document.activeElement === field) field.select();
    return true;
  }

  /**
   * @param {ReviewedEvent[]} events
   * @param {ReviewedEvent | undefined} chosen
   */
  #drawOverlap(events, chosen) {
    const standing = events.filter(({ verdict }) => verdict !== "rejected");
    const other = chosen && standing.includes(chosen) && standing.find((one) => one !== chosen && overlap(one, chosen));
    const text = other && `It overlaps event ${events.indexOf(other) + 1}. If both are accepted, they are one seizure.`;
    setText("overlap", text || "");
  }

  /** @param {Viewer | null} viewer */
  #drawList(viewer) {
    const events = viewer?.events ?? [];
    const list = element("events");
    const listed = JSON.stringify([viewer?.recording, events]);
    if (listed !== this.#listed) list.replaceChildren(...events.map((event, index) => this.#row(event, index)));
    this.#listed = listed;
    for (const [index, row] of [...list.children].entries()) {
      const isChosen = String(events[index].id === viewer?.chosenId);
      if (row.getAttribute("aria-current") === isChosen) continue;
      row.setAttribute("aria-current", isChosen);
      if (isChosen === "true") row.scrollIntoView({ block: "nearest" });
    }

    const counts = VERDICTS.map((verdict) => ({
      verdict,
      count: events.filter((one) => one.verdict === verdict).length,
    }));
    const parts = counts.filter(({ count }) => count > 0).map(({ verdict, count }) => `${count} ${verdict}`);
    setText("tally", parts.join(", "));
  }

  /**
   * @param {ReviewedEvent} event
   * @param {number} index
   */
  #row(event, index) {
    const origin = { detector: "", reference: " · missed", reviewer: " · added" }[event.origin];
    const row = make(
      "button",
      event.verdict,
      make("span", "number", String(index + 1)),
      make("span", "", formatElapsed(event.onset)),
      make("span", "detail", `${formatDuration(event.end - event.onset)}${origin}${event.comment ? " ✎" : ""}`),
      make("span", "verdict", event.verdict),
    );
    row.title = [originOf(event), event.reviewer, event.comment].filter(Boolean).join("\n");
    row.tabIndex = -1;
    row.addEventListener("click", () => this.#session.viewer?.showEvent(event));
    return row;
  }
}
