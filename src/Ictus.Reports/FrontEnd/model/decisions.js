// @ts-check
// The events of one recording: changing them, undoing that, and saving each change.

import { messageOf } from "../base/dom.js";
import { completeEvent } from "../data/review-file.js";

const RETRY_MILLISECONDS = 1000;

/** @typedef {{id: string, before?: ReviewedEvent, after?: ReviewedEvent}} Change Undefined means absent. */

/** @param {ReviewedEvent[]} events */
const byId = (events) => new Map(events.map((event) => [event.id, event]));

/**
 * @param {ReviewedEvent | undefined} one
 * @param {ReviewedEvent | undefined} other
 */
const areEqual = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** @param {ReviewedEvent[]} events */
const inTimeOrder = (events) => events.map(completeEvent).sort((a, b) => a.onset - b.onset || a.id.localeCompare(b.id));

export class Decisions {
  /** @type {Change[][]} */
  #done = [];
  /** @type {Change[][]} */
  #undone = [];
  #lastGesture = "";
  #stored;
  #store;
  #tell;
  /** @type {Promise<void> | null} */
  #saving = null;

  /** Whether there is a change that has not been stored. */
  isUnsaved = false;
  /** Why the last save failed; empty if it did not. */
  problem = "";
  /** What someone else did to this review in the meantime; empty if nothing. */
  conflict = "";

  /**
   * @param {StoredReview} stored
   * @param {(review: Review, revision: string) => Promise<SaveResult>} store
   * @param {() => void} tell Called after every change of the events or of their being saved.
   */
  constructor(stored, store, tell) {
    this.#stored = stored;
    this.#store = store;
    this.#tell = tell;
    this.events = inTimeOrder(stored.review.events);
  }

  /** @returns {Review} */
  get review() {
    return { ...this.#stored.review, events: this.events };
  }

  get isStored() {
    return this.#stored.revision !== "";
  }

  get canUndo() {
    return this.#done.length > 0;
  }

  /**
   * Replaces the events, as one step to undo.
   * @param {ReviewedEvent[]} events
   * @param {string} gesture Successive steps of the same gesture, such as typing a comment, are undone together.
   */
  replace(events, gesture = "") {
    const before = byId(this.events);
    const after = byId(inTimeOrder(events));
    const changes = [...new Set([...before.keys(), ...after.keys()])]
      .map((id) => ({ id, before: before.get(id), after: after.get(id) }))
      .filter((change) => !areEqual(change.before, change.after));
    if (changes.length === 0) return;

    const continued = gesture !== "" && gesture === this.#lastGesture ? (this.#done.pop() ?? []) : [];
    this.#done.push([...continued, ...changes]);
    this.#undone = [];
    this.#apply(changes, "after");
    this.#lastGesture = gesture;
  }

  /** Gives the id of an event that was changed back, if there was a step to undo. */
  undo() {
    const changes = this.#done.pop();
    if (!changes) return undefined;
    this.#undone.push(changes);
    this.#apply([...changes].reverse(), "before");
    return changes[0].id;
  }

  redo() {
    const changes = this.#undone.pop();
    if (!changes) return undefined;
    this.#done.push(changes);
    this.#apply(changes, "after");
    return changes[0].id;
  }

  /**
   * Takes the marked seizures that became known after the review was loaded. That is no decision, and is not saved.
   * @param {ReviewedEvent[]} events Those of a fresh load.
   */
  addMissed(events) {
    const known = byId(this.events);
    const missed = events.filter(({ id, origin }) => origin === "reference" && !known.has(id));
    if (missed.length === 0) return;

    this.events = inTimeOrder([...this.events, ...missed]);
    this.#tell();
  }

  /** Stores the review, even if nothing was changed. */
  save() {
    this.isUnsaved = true;
    this.#tell();
    return this.flush();
  }

  /** Waits until all changes are stored, or storing has failed. */
  flush() {
    this.#saving ??= this.#saveAll().finally(() => {
      this.#saving = null;
    });
    return this.#saving;
  }

  /**
   * @param {Change[]} changes
   * @param {"before" | "after"} side
   */
  #apply(changes, side) {
    const events = byId(this.events);
    for (const change of changes) {
      const event = change[side];
      if (event) events.set(change.id, event);
      else events.delete(change.id);
    }
    this.events = inTimeOrder([...events.values()]);
    this.#lastGesture = "";
    this.save();
  }

  async #saveAll() {
    try {
      while (this.isUnsaved) {
        const sent = this.review;
        const result = await this.#store(sent, this.#stored.revision);
        if (result.isSaved) this.isUnsaved = this.events !== sent.events;
        else this.#merge(inTimeOrder(result.review.events));
        this.#stored = result;
        this.problem = "";
      }
    } catch (error) {
      this.problem = messageOf(error);
      setTimeout(() => this.flush(), RETRY_MILLISECONDS);
    }
    this.#tell();
  }

  /**
   * Takes over what someone else has saved. Where both changed an event, theirs stays, since it was called saved.
   * @param {ReviewedEvent[]} theirEvents
   */
  #merge(theirEvents) {
    const base = byId(inTimeOrder(this.#stored.review.events));
    const theirs = byId(theirEvents);
    const merged = byId(this.events);
    const theirChanges = [...new Set([...base.keys(), ...theirs.keys()])].filter(
      (id) => !areEqual(base.get(id), theirs.get(id)) && !areEqual(merged.get(id), theirs.get(id)),
    );
    const isMineLost = theirChanges.some((id) => !areEqual(base.get(id), merged.get(id)));
    for (const id of theirChanges) {
      const event = theirs.get(id);
      if (event) merged.set(id, event);
      else merged.delete(id);
    }
    this.events = inTimeOrder([...merged.values()]);
    this.#done = this.#done.filter((step) => step.every(({ id }) => !theirChanges.includes(id)));
    this.#undone = [];
    if (isMineLost) {
      this.conflict =
        "Another tab or person changed the same event first, so your change was not saved. " +
        "Theirs is now shown. Make yours again to replace it.";
    } else if (theirChanges.length > 0) {
      this.conflict = "Another tab or person changed other events of this recording. Both theirs and yours are kept.";
    }
  }
}
