// @ts-check
// What a reviewer can do to events, and the rules for it.

import { formatElapsed, overlap, parseTime, toHundredths } from "../base/time.js";
import { completeEvent, parseReview } from "../data/review-file.js";

/** @import { Session } from "./session.js" */
/** @import { Viewer } from "./viewer.js" */

export const MIN_EVENT_SECONDS = 0.1;

/**
 * The part of the page for a new event: its first free second or more. Null if there is none, or if it has a new event.
 * @param {Viewer} viewer
 * @param {ReviewedEvent[]} taken
 * @returns {Span | null}
 */
function freeTime(viewer, taken) {
  const inset = viewer.settings.pageSeconds / 10;
  const end = Math.min(viewer.page.end - inset, viewer.overview.duration);
  let onset = Math.min(viewer.start + inset, end / 2 + viewer.start / 2);
  for (const event of taken.filter((one) => overlap(one, viewer.page))) {
    if (event.origin === "reviewer") return null;
    if (event.onset - onset >= inset) return { onset, end: Math.min(end, event.onset) };
    onset = Math.max(onset, event.end);
  }
  return end - onset >= MIN_EVENT_SECONDS ? { onset, end } : null;
}

export class Editor {
  #session;

  /** @param {Session} session */
  constructor(session) {
    this.#session = session;
  }

  /** @param {Verdict} verdict Giving it twice changes nothing, so a double click is harmless. */
  decide(verdict) {
    this.change({ verdict });
  }

  /**
   * Changes the chosen event.
   * @param {Partial<ReviewedEvent>} changes
   * @param {string} [gesture] As for Decisions.replace.
   */
  change(changes, gesture) {
    const { viewer, settings } = this.#session;
    const chosen = this.#chosen();
    if (!viewer?.decisions || !chosen) return;

    const changed = { ...chosen, ...changes, reviewer: settings.reviewer };
    const events = viewer.decisions.events.map((event) => (event === chosen ? changed : event));
    viewer.decisions.replace(events, gesture && `${gesture} ${chosen.id}`);
  }

  /**
   * Sets an edge of the chosen event. An onset after the end moves the whole event, so both can be typed in order.
   * @param {"onset" | "end"} edge
   * @param {string} text
   * @throws {Error} The reason why that time cannot be taken.
   */
  typeTime(edge, text) {
    const { viewer } = this.#session;
    const chosen = viewer?.chosen;
    if (!viewer || !chosen) return;

    const { duration } = viewer.overview;
    const seconds = parseTime(text, duration);
    const span = { onset: chosen.onset, end: chosen.end, [edge]: seconds };
    if (edge === "onset" && seconds >= chosen.end) {
      span.end = Math.min(duration, toHundredths(seconds + Math.max(1, chosen.end - chosen.onset)));
    }
    if (span.end <= span.onset) {
      const after = `The end must be after the onset, which is at ${formatElapsed(span.onset, true)}.`;
      throw new Error(edge === "end" ? after : "The onset must be before the end of the recording.");
    }

    this.change(span);
    if (edge === "onset" && (seconds < viewer.start || seconds >= viewer.page.end)) viewer.jumpTo(seconds);
    viewer.choose({ ...chosen, ...span });
  }

  /** Adds an accepted event where the pointer has marked a time, or else on the page. */
  add() {
    const { viewer, settings } = this.#session;
    if (!viewer?.decisions) return;

    const taken = viewer.events.filter(({ verdict }) => verdict !== "rejected");
    const span = viewer.marked ?? freeTime(viewer, taken);
    const blocking = taken.find((event) => overlap(event, span ?? viewer.page));
    if (!span || blocking) {
      if (blocking) viewer.choose(blocking);
      this.#session.say("There is already an event here. Change its times, or drag over free EEG and press M.");
      return;
    }

    const added = completeEvent({
      id: `a${crypto.getRandomValues(new Uint32Array(1))[0].toString(36)}`,
      origin: "reviewer",
      verdict: "accepted",
      onset: toHundredths(span.onset),
      end: Math.min(toHundredths(span.end), viewer.overview.duration),
      reviewer: settings.reviewer,
    });
    viewer.marked = null;
    viewer.decisions.replace([...viewer.decisions.events, added]);
    viewer.choose(added);
  }

  /** Deletes an added event. Any other is rejected, so that the review still tells what became of it. */
  remove() {
    const { viewer } = this.#session;
    const chosen = this.#chosen();
    if (!viewer?.decisions || !chosen) return;

    if (chosen.origin === "reviewer") {
      viewer.decisions.replace(viewer.decisions.events.filter((event) => event !== chosen));
      this.#session.say("The event was deleted. Z brings it back.");
    } else {
      this.decide("rejected");
      this.#session.say("Only events that you added can be deleted, so this one was rejected.");
    }
  }

  /** @param {"undo" | "redo"} direction */
  step(direction) {
    const { viewer } = this.#session;
    const id = viewer?.decisions?.[direction]();
    const event = viewer?.events.find((one) => one.id === id);
    if (event) viewer?.choose(event);
    if (id === undefined) this.#session.say(`There is nothing to ${direction} in this recording.`);
  }

  /**
   * Takes the decisions of a review file. Events that the file does not know stay.
   * @param {string} text
   * @throws {Error} Why the file cannot be taken.
   */
  load(text) {
    const { viewer } = this.#session;
    if (!viewer?.decisions) return;

    const own = viewer.decisions.review;
    const loaded = parseReview(text);
    const [shorter, longer] = [`/${own.recording}`, `/${loaded.recording}`].sort((a, b) => a.length - b.length);
    if (!longer.endsWith(shorter) || Math.abs(loaded.durationSeconds - own.durationSeconds) > 0.01) {
      throw new Error(`It is the review of another recording: ${loaded.recording}, of ${loaded.durationSeconds} s.`);
    }

    /** @param {ReviewedEvent} event */
    const isKnown = (event) =>
      loaded.events.some((one) => overlap(one, event) || (one.proposed && `${one.proposed}` === `${event.proposed}`));
    const ids = new Set(loaded.events.map(({ id }) => id));
    const kept = own.events
      .filter((event) => !isKnown(event) && !(event.origin === "reviewer" && ids.has(event.id)))
      .map((event) => (ids.has(event.id) ? { ...event, id: `${event.id}@${event.onset}` } : event));
    viewer.decisions.replace([...loaded.events, ...kept]);
    viewer.turnTo(viewer.start);
    this.#session.say("The review was loaded. Z undoes that.");
  }

  #chosen() {
    const chosen = this.#session.viewer?.chosen;
    if (!chosen) this.#session.say("There is no event on this page. N goes to the next, and M adds one.");
    return chosen;
  }
}
