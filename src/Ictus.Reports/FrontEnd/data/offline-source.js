// @ts-check
// One recording as the page's own file carries it. The decisions are kept in the browser.

import { highCut } from "./high-cut.js";
import { parseReview } from "./review-file.js";
import { unpackTraces } from "./unpack.js";

// The time before a page in which the high cut settles.
const MARGIN_SECONDS = 1;

/** @param {number} number */
async function readStoredPage(number) {
  const packed = document.querySelector(`script[data-page="${number}"]`)?.textContent;
  return packed ? unpackTraces(packed) : null;
}

/**
 * Cuts a page of any start and length out of the stored ones, whose numbers of points may differ.
 * @param {PageRequest} request
 * @param {number} storedSeconds
 */
async function readTraces(request, storedSeconds) {
  const start = request.start - MARGIN_SECONDS;
  const seconds = request.seconds + MARGIN_SECONDS;
  const first = Math.floor(start / storedSeconds);
  const count = Math.ceil((start + seconds) / storedSeconds) - first;
  const pages = await Promise.all(Array.from({ length: count }, (_, i) => readStoredPage(first + i)));
  return request.traces.map((trace) => {
    const rateHz = Math.max(1, ...pages.map((page) => page?.[trace].length ?? 0)) / storedSeconds;
    const points = Float32Array.from({ length: Math.round(seconds * rateHz) }, (_, i) => {
      const place = (start + (i + 0.5) / rateHz) / storedSeconds - first;
      const stored = pages[Math.floor(place)]?.[trace];
      return stored ? stored[Math.floor((place % 1) * stored.length)] : Number.NaN;
    });
    highCut(points, rateHz, request.highCutHz);
    return points.subarray(Math.round(MARGIN_SECONDS * rateHz));
  });
}

/**
 * @param {Carried} carried
 * @returns {Source}
 */
export function offlineSource(carried) {
  const key = `ictus-review:${carried.fingerprint}`;
  const name = carried.review.recording;
  const entry = { name, isSearched: true, isReviewed: false, isReferenceKnown: true, counts: [] };

  /** The stored text serves as its own revision. */
  function load() {
    let text = "";
    try {
      text = localStorage.getItem(key) ?? "";
    } catch {
      // The browser forbids storage, which the first save will report.
    }
    return { review: text ? parseReview(text) : carried.review, revision: text };
  }

  return {
    isOffline: true,
    indexLink: carried.indexLink,
    study: async () => ({ name, reviewer: null, login: "", isBlind: false, recordings: [entry] }),
    overview: async () => carried.overview,
    marks: async () => carried.marks,
    search: async () => ({ entry, notices: [] }),
    review: async () => load(),
    traces: (request) => readTraces(request, carried.pageSeconds),
    modes: () => Promise.reject(new Error("The modes need the recording itself. Open it with “ictus review”.")),
    scores: async () => carried.scores,
    tile: async (_, tile) => carried.tiles[tile],
    async save(_, review, revision) {
      const stored = load();
      if (stored.revision !== "" && stored.revision !== revision) return { ...stored, isSaved: false };

      const text = JSON.stringify(review);
      try {
        localStorage.setItem(key, text);
      } catch {
        throw new Error("This browser's storage is full or turned off.");
      }
      return { review, revision: text, isSaved: true };
    },
  };
}
