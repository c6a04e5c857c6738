// @ts-check
// Brings what belongs to a recording into its viewer: marks, decisions, scores and the spectrogram.

import { messageOf } from "../base/dom.js";
import { unpackBytes } from "../data/unpack.js";
import { Decisions } from "./decisions.js";

/** @import { Session } from "./session.js" */
/** @import { Viewer } from "./viewer.js" */

const NO_SCORES = "No scores lie beside these detections. “ictus detect --scores” writes them.";

/**
 * @param {Session} session
 * @param {Viewer} viewer
 */
export async function loadMarks(session, viewer) {
  const { recording } = viewer;
  const unknown = (/** @type {unknown} */ error) => ({ reference: [], notes: [], notices: [messageOf(error)] });
  viewer.marks = await session.source.marks(recording).catch(unknown);
  viewer.addNotices(viewer.marks.notices);
  session.study.recordings[recording].isReferenceKnown = true;
}

/**
 * Adds the marks, and the seizures among them that were missed. The page stays where it is.
 * @param {Session} session
 * @param {Viewer} viewer
 */
export async function loadLateMarks(session, viewer) {
  const { recording } = viewer;
  await viewer.traceLoader.pause();
  if (session.viewer !== viewer) return;

  await loadMarks(session, viewer);
  try {
    const { review } = await session.source.review(recording);
    viewer.decisions?.addMissed(review.events);
  } catch (error) {
    viewer.addNotices([messageOf(error)]);
  }
}

/**
 * @param {Session} session
 * @param {Viewer} viewer
 */
export async function loadDecisions(session, viewer) {
  const { recording } = viewer;
  const entry = session.study.recordings[recording];
  try {
    const stored = await session.source.review(recording);
    const tell = () => {
      entry.counts = decisions.events.map(({ origin, verdict }) => ({ origin, verdict, count: 1 }));
      entry.isReviewed = decisions.isStored;
      entry.isSearched ||= decisions.isStored;
      if (entry.isSearched) entry.problem = undefined;
      session.changed();
    };
    const decisions = new Decisions(
      stored,
      (review, revision) => session.source.save(recording, review, revision),
      tell,
    );
    viewer.decisions = decisions;
    tell();
  } catch (error) {
    viewer.problem = messageOf(error);
    entry.problem = viewer.problem;
  }
}

/**
 * @param {Session} session
 * @param {Viewer} viewer
 */
export async function loadSpectrogram(session, viewer) {
  const { recording, spectrogram } = viewer;
  try {
    while (session.viewer === viewer && !spectrogram.isComplete) {
      await viewer.traceLoader.pause();
      await spectrogram.loadNear(viewer.start, (tile) => session.source.tile(recording, tile));
      session.changed();
    }
  } catch (error) {
    viewer.addNotices([`The spectrogram is incomplete. ${messageOf(error)}`]);
    session.changed();
  }
}

/**
 * @param {Session} session
 * @param {Viewer} viewer
 */
export async function loadStoredScores(session, viewer) {
  await viewer.traceLoader.pause();
  if (session.viewer === viewer) await loadScores(session, viewer, false);
}

/**
 * @param {Session} session
 * @param {Viewer} viewer
 * @param {boolean} maySearch
 */
export async function loadScores(session, viewer, maySearch) {
  const { recording } = viewer;
  try {
    const scores = await session.source.scores(recording, maySearch);
    viewer.scores = scores && { ...scores, levels: await unpackBytes(scores.levels) };
    if (maySearch) viewer.scoresNote = session.study.recordings[recording].isSearched ? NO_SCORES : "";
  } catch (error) {
    viewer.scoresNote = messageOf(error);
  }
  session.changed();
}
