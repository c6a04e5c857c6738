// @ts-check
// The review file and SzCORE's event file, as Ictus/Formats/Reviews reads and writes them.

import { toHundredths } from "../base/time.js";

const FORMAT = 1;
const ORIGINS = ["detector", "reference", "reviewer"];
const VERDICTS = ["undecided", "accepted", "rejected", "unsure"];
const COLUMNS = ["onset", "duration", "eventType", "confidence", "channels", "dateTime", "recordingDuration"];

/**
 * An event with all of its keys in the file's order, so that equal events give equal JSON.
 * @param {Pick<ReviewedEvent, "id" | "origin" | "verdict" | "onset" | "end"> & Partial<ReviewedEvent>} event
 * @returns {ReviewedEvent}
 */
export function completeEvent(event) {
  return {
    id: event.id,
    origin: event.origin,
    verdict: event.verdict,
    onset: event.onset,
    end: event.end,
    type: event.type ?? "sz",
    comment: event.comment ?? "",
    reviewer: event.reviewer ?? "",
    proposed: event.proposed ?? null,
    confidence: event.confidence ?? null,
    channels: event.channels ?? [],
  };
}

/**
 * @param {ReviewedEvent} event
 * @param {number} duration
 */
function isSound(event, duration) {
  const numbers = [event.onset, event.end, event.confidence ?? 0].concat(event.proposed ?? []);
  const texts = [event.id, event.type, event.comment, event.reviewer].concat(event.channels);
  return (
    numbers.every(Number.isFinite) &&
    texts.every((text) => typeof text === "string") &&
    Array.isArray(event.channels) &&
    (event.proposed === null || event.proposed.length === 2) &&
    ORIGINS.includes(event.origin) &&
    VERDICTS.includes(event.verdict) &&
    /^sz(_\w*)?$/.test(event.type) &&
    event.onset >= 0 &&
    event.onset <= event.end &&
    event.end <= duration + 0.01
  );
}

/**
 * @param {string} text
 * @returns {Review}
 * @throws {Error} What is wrong with it.
 */
export function parseReview(text) {
  let json;
  try {
    json = JSON.parse(text);
  } catch {
    throw new Error("It is not a review file, or it was cut short.");
  }
  if (json?.kind !== "review") throw new Error("It is not a review file.");
  if (json.format > FORMAT) throw new Error("It comes from a later release of Ictus.");
  if (!Array.isArray(json.events)) throw new Error("It has no list of events.");

  /** @type {Review} */
  const review = json;
  const events = review.events.map((event) => completeEvent({ ...event }));
  const damaged = events.findIndex((event) => !isSound(event, review.durationSeconds));
  if (damaged >= 0) throw new Error(`Its event ${damaged + 1} is damaged.`);
  if (new Set(events.map((event) => event.id)).size < events.length) throw new Error("Two events have the same id.");
  return { ...review, events };
}

/** @param {Review} review */
export const reviewText = (review) => `${JSON.stringify(review, null, 2)}\n`;

/**
 * How the names of a recording's files begin: p1/night_eeg.edf has p1_night_review.json.
 * @param {Review} review
 */
export const fileStem = (review) =>
  review.recording
    .replace(/(\.[^./]*)?(\.gz)?$/i, "")
    .replace(/_i?eeg$/i, "")
    .replaceAll("/", "_");

/**
 * The accepted events, with those that overlap joined into one.
 * @param {Review} review
 */
function seizuresOf(review) {
  /** @type {ReviewedEvent[]} */
  const seizures = [];
  for (const event of review.events.filter(({ verdict }) => verdict === "accepted")) {
    const last = seizures.at(-1);
    if (last && event.onset < last.end) {
      last.end = Math.max(last.end, event.end);
      last.channels = [...new Set([...last.channels, ...event.channels])];
    } else {
      seizures.push({ ...event });
    }
  }
  return seizures;
}

/**
 * SzCORE's files have no quotes, and a spreadsheet would take some first characters for the start of a formula.
 * @param {string} label
 */
function cellOf(label) {
  const plain = label.replace(/[\p{Cc},;"]/gu, " ").trim();
  return /^[=+\-@]/.test(plain) ? `'${plain}` : plain;
}

/** @param {Review} review Its events are in time order. */
export function seizuresText(review) {
  const length = review.durationSeconds.toFixed(2);
  const recording = [review.start?.slice(0, 19).replace("T", " ") ?? "n/a", length];
  const rows = seizuresOf(review).map(({ onset, end, type, channels }) => [
    toHundredths(onset).toFixed(2),
    (toHundredths(end) - toHundredths(onset)).toFixed(2),
    type,
    "n/a",
    channels.map(cellOf).join(",") || "n/a",
    ...recording,
  ]);
  if (rows.length === 0) rows.push(["0.00", length, "bckg", "n/a", "n/a", ...recording]);
  return [COLUMNS, ...rows].map((cells) => `${cells.join("\t")}\n`).join("");
}
